package io.flankwatch.estimator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Revision;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.Bounds;
import io.flankwatch.events.v1.MeasurementJudged;
import io.flankwatch.events.v1.SteadyStretch;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import io.flankwatch.events.v1.WearMeasured;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the values of the mathematics into events. */
final class Outgoing {
    private Outgoing() {}

    static ToolUpdated describe(ToolUpdated.Builder update, StoredTool.Builder tool, Setup setup) {
        if (tool.hasRetiredMs()) {
            update.setRetiredMs(tool.getRetiredMs());
        }
        Profile profile = setup.profile();
        if (profile != null) {
            update.setProfileName(profile.name()).setProfileVersion(profile.version());
        }
        return update.setMachine(tool.getMachine())
                .setStation(tool.getStation())
                .setRevision(tool.getRevision())
                .setMountedMs(tool.getMountedMs())
                .setSimulated(tool.getSimulated())
                .setPlacement(tool.getPlacement())
                .setAutomatic(tool.getAutomatic())
                .setMethod(setup.method())
                .setLimitMm(setup.policy().limitMm())
                .setRisk(setup.policy().risk())
                .build();
    }

    static WearEstimate estimate(Estimate estimate) {
        WearEstimate.Builder message = WearEstimate.newBuilder()
                .setTimeMs(estimate.timeMs())
                .setCuttingS(estimate.cuttingSeconds())
                .setState(estimate.state().name())
                .setMeasureNow(estimate.measureNow())
                .setAccelerating(estimate.accelerating())
                .setNote(estimate.note());
        setIfKnown(estimate.wearMm(), message::setWearMm);
        setIfKnown(estimate.remainingSeconds(), message::setRemainingS);
        setIfKnown(estimate.remainingParts(), message::setRemainingParts);
        Fields.setIfKnown(estimate.trend(), message::setTrend);
        Optional.ofNullable(estimate.newEdgeSinceMs()).ifPresent(message::setNewEdgeSinceMs);
        return message.build();
    }

    private static void setIfKnown(@Nullable Interval interval, Consumer<Bounds> setter) {
        if (interval != null) {
            setter.accept(Bounds.newBuilder()
                    .setValue(interval.value())
                    .setLow(interval.low())
                    .setHigh(interval.high())
                    .build());
        }
    }

    static MeasurementJudged judged(Revision.Judged judged) {
        Measurement reading = judged.measurement();
        WearMeasured.Builder measured = WearMeasured.newBuilder()
                .setId(reading.id())
                .setTimeMs(reading.timeMs())
                .setWearMm(reading.wearMm());
        Fields.setIfKnown(reading.sigmaMm(), measured::setSigmaMm);
        Fields.setIfKnown(reading.cuttingSeconds(), measured::setCuttingTimeS);
        return MeasurementJudged.newBuilder()
                .setMeasurement(measured)
                .setVerdict(judged.verdict().name())
                .build();
    }

    static SteadyStretch stretch(Stretch stretch) {
        Conditions cut = stretch.conditions();
        SteadyStretch.Builder message = SteadyStretch.newBuilder()
                .setTimeMs(stretch.timeMs())
                .setCuttingS((float) stretch.cuttingSeconds())
                .setSteadyS((float) stretch.steadySeconds())
                .setStartsCut(stretch.startsCut())
                .setConditions(Fields.conditions(cut.speedMMin(), cut.feedMmRev(), cut.depthMm(), cut.material()));
        Fields.setIfKnown(stretch.counterSeconds(), seconds -> message.setCuttingTimeS((float) seconds));
        Fields.setIfKnown(stretch.partCount(), count -> message.setPartCount((float) count));
        stretch.levels().forEach((channel, level) -> message.putLevels(channel, level.floatValue()));
        return message.build();
    }
}
