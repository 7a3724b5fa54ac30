package io.flankwatch.vision.taught;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Complete binary decision trees over features of one byte, whose leaves add up to the log odds of a yes. */
final class Trees {
    static final int DEPTH = 6;

    /** The slots of one tree. Its root is at 1, and the children of node n at 2n and 2n + 1. */
    static final int LEAVES = 1 << DEPTH;

    private static final int MOST_TREES = 250;

    /** Below these log odds the remaining trees are not asked: most of a photo is plainly not worn. */
    private static final float HOPELESS = -4;

    final short[] feature;
    final byte[] threshold;
    final float[] leaf;

    Trees(int count) {
        feature = new short[count * LEAVES];
        threshold = new byte[count * LEAVES];
        leaf = new float[count * LEAVES];
    }

    /** For the sample whose feature f is at {@code data[at + offsets[f]]}. */
    float logOdds(byte[] data, int at, int[] offsets) {
        float sum = 0;
        int last = leaf.length - LEAVES;
        // Each step waits for three loads in a row, so four trees are walked side by side in hardly more time than one.
        for (int root = 0; root <= last && sum > HOPELESS; root += 4 * LEAVES) {
            int rootB = Math.min(root + LEAVES, last);
            int rootC = Math.min(root + 2 * LEAVES, last);
            int rootD = Math.min(root + 3 * LEAVES, last);
            int a = 1;
            int b = 1;
            int c = 1;
            int d = 1;
            for (int level = 0; level < DEPTH; level++) {
                a = 2 * a + side(root + a, data[at + offsets[feature[root + a]]]);
                b = 2 * b + side(rootB + b, data[at + offsets[feature[rootB + b]]]);
                c = 2 * c + side(rootC + c, data[at + offsets[feature[rootC + c]]]);
                d = 2 * d + side(rootD + d, data[at + offsets[feature[rootD + d]]]);
            }
            sum += leaf[root + a - LEAVES];
            sum += rootB > root && sum > HOPELESS ? leaf[rootB + b - LEAVES] : 0;
            sum += rootC > rootB && sum > HOPELESS ? leaf[rootC + c - LEAVES] : 0;
            sum += rootD > rootC && sum > HOPELESS ? leaf[rootD + d - LEAVES] : 0;
        }
        return sum;
    }

    /** 1 above the node's threshold, else 0. */
    private int side(int slot, byte value) {
        return ((threshold[slot] & 255) - (value & 255)) >>> 31;
    }

    static float odds(float logOdds) {
        return (float) (1 / (1 + Math.exp(-logOdds)));
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(leaf.length / LEAVES);
        for (int i = 0; i < leaf.length; i++) {
            out.writeShort(feature[i]);
            out.writeByte(threshold[i]);
            out.writeFloat(leaf[i]);
        }
    }

    static Trees read(DataInput in, int features) throws IOException {
        int count = in.readUnsignedShort();
        if (count > MOST_TREES) {
            throw new IOException("too many trees");
        }
        Trees trees = new Trees(count);
        for (int i = 0; i < trees.leaf.length; i++) {
            trees.feature[i] = in.readShort();
            trees.threshold[i] = in.readByte();
            trees.leaf[i] = in.readFloat();
            if (trees.feature[i] < 0 || trees.feature[i] >= features || !Float.isFinite(trees.leaf[i])) {
                throw new IOException("a node is out of range");
            }
        }
        return trees;
    }
}
