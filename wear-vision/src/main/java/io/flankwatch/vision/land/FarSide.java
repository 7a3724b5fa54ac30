package io.flankwatch.vision.land;

/** Traces the far side of a land by dynamic programming: the path that takes in most worn cells and bends least. */
final class FarSide {
    /** What a step of one row costs, where a typical worn cell gains 1. */
    private static final float STEP_COST = 2;

    private FarSide() {}

    /**
     * For each column, how many of its first rows are taken.
     *
     * @param gain by column and row: positive where a cell looks worn
     */
    static int[] trace(float[][] gain) {
        int states = gain[0].length + 1;
        short[][] cameFrom = new short[gain.length][states];
        float[] best = new float[states];
        for (int column = 0; column < gain.length; column++) {
            short[] from = cameFrom[column];
            for (int row = 0; row < states; row++) {
                from[row] = (short) row;
                if (row > 0 && best[row - 1] - STEP_COST > best[row]) {
                    best[row] = best[row - 1] - STEP_COST;
                    from[row] = from[row - 1];
                }
            }
            for (int row = states - 2; row >= 0; row--) {
                if (best[row + 1] - STEP_COST > best[row]) {
                    best[row] = best[row + 1] - STEP_COST;
                    from[row] = from[row + 1];
                }
            }
            float sum = 0;
            for (int row = 1; row < states; row++) {
                sum += gain[column][row - 1];
                best[row] += sum;
            }
        }
        int row = 0;
        for (int other = 1; other < states; other++) {
            row = best[other] > best[row] ? other : row;
        }
        int[] path = new int[gain.length];
        for (int column = gain.length - 1; column >= 0; column--) {
            path[column] = row;
            row = cameFrom[column][row];
        }
        return path;
    }
}
