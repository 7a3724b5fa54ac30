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
        for (int root = 0; root < leaf.length && sum > HOPELESS; root += LEAVES) {
            int node = 1;
            while (node < LEAVES) {
                int value = data[at + offsets[feature[root + node]]] & 255;
                node = 2 * node + (((threshold[root + node] & 255) - value) >>> 31);
            }
            sum += leaf[root + node - LEAVES];
        }
        return sum;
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
