package io.flankwatch.core;

/** Stored data was written by a later release. Going on would damage it. */
public class LaterFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public LaterFormatException(String what, int format, int newestKnown) {
        super(what + " has format " + format + ", but this release reads up to " + newestKnown
                + ": run the release that wrote it");
    }
}
