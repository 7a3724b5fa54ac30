package io.flankwatch.core.signal;

/** What the names of levels mean. */
public final class Channels {
    /** These two travel with the levels, but describe the feed drive's motion and say nothing of wear. */
    public static final String FEED_SPEED = "feed_speed_mm_min";

    public static final String FEED_FREQUENCY = "feed_frequency_hz";

    private Channels() {}

    public static boolean isSignal(String name) {
        return !name.equals(FEED_SPEED) && !name.equals(FEED_FREQUENCY);
    }

    public static boolean isFeedCurrent(String name) {
        return name.startsWith("current_feed");
    }
}
