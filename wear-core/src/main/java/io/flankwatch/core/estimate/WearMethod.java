package io.flankwatch.core.estimate;

/** A way to estimate wear, chosen by name. */
public interface WearMethod {

    /** What users call it. */
    String id();

    WearEstimator start(Setup setup);

    /** Continues from {@link WearEstimator#save}, under the setup that it was started with. */
    WearEstimator restore(Setup setup, byte[] saved);
}
