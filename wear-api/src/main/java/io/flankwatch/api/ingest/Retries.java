package io.flankwatch.api.ingest;

import io.flankwatch.core.UnavailableException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.util.backoff.FixedBackOff;

@Configuration(proxyBeanMethods = false)
class Retries {
    private static final Logger LOG = LoggerFactory.getLogger(Retries.class);

    /** The default gives a record up after ten tries, which would lose history whenever the database is away. */
    @Bean
    DefaultErrorHandler retryForever(MeterRegistry meters) {
        Counter failures = meters.counter("flankwatch.store.failures");
        DefaultErrorHandler handler = new DefaultErrorHandler(new FixedBackOff(1000, FixedBackOff.UNLIMITED_ATTEMPTS));
        handler.setClassifications(Map.of(), true);
        handler.setRetryListeners((record, failure, attempt) -> {
            failures.increment();
            if (attempt % 60 == 1) {
                LOG.warn(
                        "History cannot be stored for now: {}",
                        failure == null ? "" : UnavailableException.rootMessage(failure));
            }
        });
        return handler;
    }
}
