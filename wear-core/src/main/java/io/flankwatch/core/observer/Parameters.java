package io.flankwatch.core.observer;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import java.util.List;

/** The parameters of the wear model. Their fallbacks are the paper's Table 1. */
record Parameters(Constants set) {
    static final Constant L0 = new Constant("l0", 500, 1, 1e6, "the length of the run-in, m");
    static final Constant RAKE = new Constant("rake_rad", 0.1745, -1, 1, "");
    static final Constant K1 = new Constant("k1", 5.2e-5, 0, 1, "abrasion");
    static final Constant K2 = new Constant("k2", 20, 0, 1e9, "diffusion");
    static final Constant K3 = new Constant("k3", 8000, 1, 1e5, "");
    static final Constant K4 = new Constant("k4", 1960, 1e-3, 1e9, "k4 to k7 give the sharp force");
    static final Constant K5 = new Constant("k5", 0.57, -10, 10, "");
    static final Constant K6 = new Constant("k6", 86, -1e9, 1e9, "");
    static final Constant K7 = new Constant("k7", 0.1, -1e6, 1e6, "");
    static final Constant K8 = new Constant("k8", 500, 1e-3, 1e9, "N for each mm of wear and of depth");
    static final Constant K9 = new Constant("k9", 72, 0, 1e4, "k9 and k10 give the temperature");
    static final Constant K10 = new Constant("k10", 2500, 0, 1e5, "");
    static final Constant N1 = new Constant("n1", 0.76, 0, 2, "");
    static final Constant N2 = new Constant("n2", 0.4, 0, 2, "");
    static final Constant N3 = new Constant("n3", 0.6, 0, 2, "");
    static final Constant N4 = new Constant("n4", 1.45, 1, 4, "");
    static final List<Constant> ALL = List.of(L0, RAKE, K1, K2, K3, K4, K5, K6, K7, K8, K9, K10, N1, N2, N3, N4);

    /** The factors of K₄, K₆ and K₇ in the sharp force F₀ = [K₄·f^n₁·(1 − K₅·α) − K₆ − K₇·v]·d (equation 3). */
    double[] sharpTerms(Conditions cut) {
        double d = cut.depthMm();
        return new double[] {
            Math.pow(cut.feedMmRev(), set.get(N1)) * (1 - set.get(K5) * set.get(RAKE)) * d, -d, -cut.speedMMin() * d
        };
    }

    CutModel at(Conditions cut) {
        double v = cut.speedMMin();
        double[] terms = sharpTerms(cut);
        return new CutModel(
                set.get(K4) * terms[0] + set.get(K6) * terms[1] + set.get(K7) * terms[2],
                set.get(K8) * cut.depthMm(),
                v / set.get(L0),
                set.get(K1) * Math.cos(set.get(RAKE)) / (cut.feedMmRev() * cut.depthMm()),
                set.get(K2) * Math.sqrt(v),
                new CutModel.Heat(
                        set.get(K9) * Math.pow(v, set.get(N2)) * Math.pow(cut.feedMmRev(), set.get(N3)),
                        set.get(K10),
                        set.get(N4),
                        set.get(K3)));
    }

    static boolean knows(Conditions cut) {
        return cut.speedMMin() >= 1 && cut.feedMmRev() >= 1e-3 && cut.depthMm() >= 1e-3;
    }
}
