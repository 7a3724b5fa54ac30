package io.flankwatch.core.fused;

import io.flankwatch.core.profile.Growth;

/**
 * Solves the growth law of {@link Growth} exactly, apart from the run-in. Exposure is the wear that cutting would add
 * if the rate stayed as it is at the typical wear; an exact solution cannot overshoot when wear runs away.
 */
record WearCurve(Growth growth) {

    /** The rate at this wear over the rate at the typical wear. */
    double pace(double wearMm) {
        return Math.exp(growth.accelerationPerMm() * (Math.min(wearMm, growth.largestMm()) - growth.typicalMm()));
    }

    /** ∫ dw / pace(w) from one wear to a larger one. */
    double exposureBetween(double fromMm, double toMm) {
        double k = growth.accelerationPerMm();
        double knee = Math.max(fromMm, Math.min(toMm, growth.largestMm()));
        double curved = Math.abs(k) < 1e-9 ? knee - fromMm : -Math.expm1(-k * (knee - fromMm)) / k;
        return curved / pace(fromMm) + (toMm > knee ? (toMm - knee) / pace(knee) : 0);
    }

    double after(double wearMm, double exposureMm) {
        double k = growth.accelerationPerMm();
        double linear = exposureMm * pace(wearMm);
        if (wearMm >= growth.largestMm() || Math.abs(k) < 1e-9) {
            return wearMm + linear;
        }
        double curved = k * linear < 1 ? wearMm - Math.log1p(-k * linear) / k : Double.POSITIVE_INFINITY;
        if (curved <= growth.largestMm()) {
            return curved;
        }
        return growth.largestMm()
                + (exposureMm - exposureBetween(wearMm, growth.largestMm())) * pace(growth.largestMm());
    }

    /** The cutting time from this wear to the limit, at a steady rate given in mm/s at the typical wear. */
    double secondsTo(double limitMm, double wearMm, double runInMm, double rate) {
        double step = growth.runInSeconds() / 2;
        double wear = wearMm;
        double left = runInMm;
        double seconds = 0;
        while (wear < limitMm && left > 1e-4) {
            double added = left * -Math.expm1(-0.5);
            double next = after(wear + added / 2, rate * step) + added / 2;
            if (next >= limitMm) {
                double share = (limitMm - wear) / (next - wear);
                return seconds
                        + Math.max(
                                share * step,
                                Math.min(step, exposureBetween(Math.min(wear + added, limitMm), limitMm) / rate));
            }
            wear = next;
            left -= added;
            seconds += step;
        }
        wear += Math.max(0, left);
        return wear >= limitMm ? seconds : seconds + exposureBetween(wear, limitMm) / rate;
    }
}
