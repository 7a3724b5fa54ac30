package io.flankwatch.core.observer;

/** The two parts of the flank wear, in mm. An observer's may be negative; only their sum is observed well. */
record Wear(double abrasion, double diffusion) {
    double total() {
        return abrasion + diffusion;
    }

    Wear plus(Wear other, double factor) {
        return new Wear(abrasion + factor * other.abrasion, diffusion + factor * other.diffusion);
    }

    Wear withTotal(double totalMm) {
        return new Wear(abrasion, totalMm - abrasion);
    }
}
