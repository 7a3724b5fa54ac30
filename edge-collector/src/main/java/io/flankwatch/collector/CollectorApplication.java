package io.flankwatch.collector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.Findings;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.kafka.autoconfigure.KafkaConfigBuilder;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** The collector as a service, with health probes and metrics. */
@SpringBootApplication(proxyBeanMethods = false)
public class CollectorApplication {
    private static final Logger LOG = LoggerFactory.getLogger(CollectorApplication.class);

    /** Takes the YAML file, and then either --check or any Spring options. */
    public static void main(String[] args) throws InterruptedException {
        try {
            if (args.length == 0 || args[0].startsWith("--")) {
                throw new BadInputException("give the collector's YAML file as the first argument");
            }
            Findings findings = new Findings(LOG::info);
            CollectorConfig config = CollectorConfig.read(Path.of(args[0]), findings);
            if (args.length == 2 && args[1].equals("--check")) {
                // Silences the libraries, as it does until Spring has read its settings.
                LoggingSystem.get(CollectorApplication.class.getClassLoader()).beforeInitialize();
                Check.run(config, Duration.ofSeconds(3), new PrintWriter(System.out, true, UTF_8));
                System.exit(0);
            }
            if (config.kafka() == null) {
                throw new BadInputException(
                        args[0] + ": this jar needs kafka; for data, run flankwatch collect --config");
            }
            try (ConfigurableApplicationContext context =
                    builder(config, config.kafka()).run(Arrays.copyOfRange(args, 1, args.length))) {
                context.getBean(Collector.class).run();
            }
            findings.failIfRowsWereBad();
        } catch (BadInputException | UnavailableException e) {
            System.err.println("edge-collector: " + e.getMessage());
            System.exit(e instanceof BadInputException ? 2 : 1);
        }
    }

    public static SpringApplicationBuilder builder(CollectorConfig config, String brokers) {
        return builder(config, Map.of("spring.kafka.bootstrap-servers", brokers), Optional::empty);
    }

    /** For a broker whose address may change. While there is none, the supplier throws an UnavailableException. */
    public static SpringApplicationBuilder builder(CollectorConfig config, Supplier<String> brokers) {
        return builder(config, Map.of(), () -> Optional.of(brokers.get()));
    }

    /** Where it is empty, Spring's settings name the brokers. */
    interface MovingBroker {
        Optional<String> address();
    }

    private static SpringApplicationBuilder builder(
            CollectorConfig config, Map<String, Object> more, MovingBroker broker) {
        return new SpringApplicationBuilder(CollectorApplication.class)
                .properties(more)
                .properties(Map.of("spring.config.name", "flankwatch-collector", "server.port", config.port()))
                .initializers(context -> context.getBeanFactory().registerSingleton("collectorConfig", config))
                .initializers(context -> context.getBeanFactory().registerSingleton("movingBroker", broker));
    }

    @Bean
    Collector collector(CollectorConfig config, KafkaProperties kafka, MovingBroker broker, MeterRegistry meters) {
        Supplier<Map<String, Object>> producerSettings = () -> {
            Map<String, Object> all =
                    new HashMap<>(KafkaConfigBuilder.of(kafka).producer().build());
            all.putAll(config.kafkaSecurity());
            all.put(
                    "bootstrap.servers",
                    broker.address().orElseGet(() -> String.join(",", kafka.getBootstrapServers())));
            return all;
        };
        return new Collector(config, producerSettings, meters);
    }
}
