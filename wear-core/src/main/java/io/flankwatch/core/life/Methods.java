package io.flankwatch.core.life;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.clearance.ClearanceMethod;
import io.flankwatch.core.estimate.WearMethod;
import io.flankwatch.core.feed.FeedCurrentMethod;
import io.flankwatch.core.fused.FusedMethod;
import io.flankwatch.core.observer.ObserverMethod;
import io.flankwatch.core.power.PowerMethod;
import io.flankwatch.core.steps.StepMethod;
import java.util.List;

/** The wear methods by name. */
public final class Methods {

    private static final List<WearMethod> ALL = List.of(
            FusedMethod.WITH_SIGNALS,
            StepMethod.SPEED,
            StepMethod.DEPTH,
            StepMethod.FEED,
            ObserverMethod.FIXED,
            ObserverMethod.ADAPTIVE,
            new ClearanceMethod(),
            new FeedCurrentMethod(),
            new PowerMethod(),
            FusedMethod.TIME_ONLY);

    private Methods() {}

    public static List<String> names() {
        return ALL.stream().map(WearMethod::id).toList();
    }

    public static WearMethod named(String name) {
        return ALL.stream()
                .filter(method -> method.id().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "no method " + BadInputException.quote(name) + "; choose from: " + String.join(", ", names())));
    }
}
