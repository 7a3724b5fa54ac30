package io.flankwatch.core.fused;

/**
 * Where each unknown stands in the filter's state. The wear that a channel shows is an unknown of its own, and not the
 * product of wear and gain: a filter that linearised that product anew for each level would come to believe that it
 * could tell the two apart.
 */
record Slots(int channels) {

    static final int WEAR = 0;

    /** The run-in wear that is still to come, in mm. */
    static final int RUN_IN = 1;

    /** The logarithm of this edge's wear rate over the profile's. */
    static final int RATE = 2;

    /** The share by which the part being cut is harder than usual. */
    static final int HARDNESS = 3;

    /** The share by which all channels together are off in the present stretch. */
    static final int RIPPLE = 4;

    /** The errors of the sharp laws' exponents of speed, feed and depth, in that order. */
    static final int EXPONENTS = 5;

    private static final int FIRST_CHANNEL = 8;

    int size() {
        return channels == 0 ? HARDNESS : FIRST_CHANNEL + 4 * channels;
    }

    /** This edge's sharp level over the profile's. */
    int sharp(int channel) {
        return FIRST_CHANNEL + channel;
    }

    /** The logarithm of this edge's gain over the profile's. */
    int gain(int channel) {
        return FIRST_CHANNEL + channels + channel;
    }

    /** The rise of the level so far, over the profile's gain: the wear that the channel shows, in mm. */
    int shown(int channel) {
        return FIRST_CHANNEL + 2 * channels + channel;
    }

    /** The share by which this channel alone is off in the present cut. */
    int cut(int channel) {
        return FIRST_CHANNEL + 3 * channels + channel;
    }
}
