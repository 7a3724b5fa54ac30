package io.flankwatch.launcher.plant;

/** What a process of the plant can be, and the heap that it gets. */
public enum Role {
    BROKER(512),
    ESTIMATOR(384),
    PASS_THROUGH(384),
    API(512),
    DASHBOARD(128);

    final int heapMegabytes;

    Role(int heapMegabytes) {
        this.heapMegabytes = heapMegabytes;
    }
}
