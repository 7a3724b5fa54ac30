package io.flankwatch.benchmarks;

import io.flankwatch.core.fused.EdgeFilter;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One prediction and correction of the fused filter, beside Hipparchus's extended Kalman filter with as many unknowns
 * and measurements. The peer's matrices are made beforehand, so its time is that of the filter alone, while ours
 * includes the wear model.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class FilterStep {
    @Param({"1", "4"})
    public int channels;

    private Profile profile;
    private List<Stretch> stretches;
    private EdgeFilter filter;
    private ExtendedKalmanFilter<Levels> peer;
    private Levels levels;
    private int next;

    private record Levels(double getTime, RealVector getValue, RealMatrix getCovariance) implements Measurement {}

    @Setup
    public void prepare() {
        Profile all = SimulatedLives.profile(Operation.ROUGHING);
        profile = all.withSignals(all.variation(), all.channels().subList(0, channels));
        stretches = SimulatedLives.of(Operation.ROUGHING, 1, 1).get(0).stretches().stream()
                .filter(stretch -> !stretch.levels().isEmpty())
                .toList();
        filter = new EdgeFilter(profile);

        int size = filter.unknowns();
        Random random = new Random(1);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(channels, size).map(zero -> random.nextGaussian());
        RealMatrix transition = identity.scalarMultiply(0.99);
        RealMatrix noise = identity.scalarMultiply(0.01);
        levels = new Levels(0, new ArrayRealVector(channels, 1), MatrixUtils.createRealIdentityMatrix(channels));
        NonLinearProcess<Levels> process = new NonLinearProcess<>() {
            @Override
            public NonLinearEvolution getEvolution(double time, RealVector state, Levels measured) {
                return new NonLinearEvolution(time, state, transition, noise, jacobian);
            }

            @Override
            public RealVector getInnovation(Levels measured, NonLinearEvolution evolution, RealMatrix covariance) {
                return measured.getValue().subtract(jacobian.operate(evolution.getCurrentState()));
            }
        };
        peer = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-6, 1e-15),
                process,
                new ProcessEstimate(0, new ArrayRealVector(size), identity));
    }

    @Benchmark
    public double flankwatch() {
        if (next == stretches.size()) {
            next = 0;
            filter = new EdgeFilter(profile);
        }
        Stretch stretch = stretches.get(next++);
        return filter.cut(stretch, stretch.cuttingSeconds());
    }

    @Benchmark
    public ProcessEstimate hipparchus() {
        return peer.estimationStep(levels);
    }
}
