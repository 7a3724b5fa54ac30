package io.flankwatch.api.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.flankwatch.api.web.Refusal;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** How often one may call and fail to sign in. Each instance counts by itself. */
@Component
class Limits {
    private static final Duration WINDOW = Duration.ofMinutes(5);
    private static final int FAILURES_BY_NAME = 5;
    private static final int FAILURES_BY_ADDRESS = 100;
    private static final int BURST_SECONDS = 5;

    private final Cache<String, Bucket> buckets =
            Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(WINDOW).build();
    private final int requestsPerSecond;

    Limits(@Value("${flankwatch.limits.requests-per-second:100}") int requestsPerSecond) {
        this.requestsPerSecond = requestsPerSecond;
    }

    void countRequest(Caller caller) {
        take(
                "calls " + caller.credential(),
                BURST_SECONDS * requestsPerSecond,
                Duration.ofSeconds(BURST_SECONDS),
                "more than " + requestsPerSecond + " requests a second");
    }

    /** Only wrong keys are counted, so that no one behind the same address is locked out. */
    void countWrongKey(String address) {
        take("keys " + address, FAILURES_BY_ADDRESS, WINDOW, "too many wrong keys from this address");
    }

    /** Counts a failure beforehand, so that attempts made at once count too. Run the result if it succeeds. */
    Runnable beginSignIn(String name, String address) {
        Bucket byAddress =
                take("address " + address, FAILURES_BY_ADDRESS, WINDOW, "too many failed sign-ins from this address");
        Bucket byName = take("name " + name, FAILURES_BY_NAME, WINDOW, "too many failed sign-ins under this name");
        return () -> {
            byAddress.addTokens(1);
            byName.reset();
        };
    }

    private Bucket take(String key, int tokens, Duration per, String complaint) {
        Bucket bucket = buckets.get(
                key,
                absent -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(tokens).refillGreedy(tokens, per))
                        .build());
        ConsumptionProbe probe = bucket.tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            long seconds = 1 + Duration.ofNanos(probe.getNanosToWaitForRefill()).toSeconds();
            Refusal refusal = Refusal.of(HttpStatus.TOO_MANY_REQUESTS, complaint + "; try again in " + seconds + " s");
            refusal.getHeaders().set(HttpHeaders.RETRY_AFTER, String.valueOf(seconds));
            throw refusal;
        }
        return bucket;
    }
}
