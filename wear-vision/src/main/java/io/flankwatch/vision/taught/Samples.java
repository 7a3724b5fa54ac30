package io.flankwatch.vision.taught;

/** Examples to learn from, stored feature by feature. */
final class Samples {
    final byte[][] values;
    final boolean[] yes;

    Samples(int features, int count) {
        values = new byte[features][count];
        yes = new boolean[count];
    }

    /** Threads may fill different samples at once. */
    void set(int sample, byte[] data, int at, int[] offsets, boolean answer) {
        for (int feature = 0; feature < offsets.length; feature++) {
            values[feature][sample] = data[at + offsets[feature]];
        }
        yes[sample] = answer;
    }
}
