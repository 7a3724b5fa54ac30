package io.flankwatch.estimator;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** The estimator as a service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class EstimatorApplication {
    protected EstimatorApplication() {}

    public static void main(String[] args) {
        builder().run(args);
    }

    public static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(EstimatorApplication.class)
                .properties("spring.config.name=flankwatch-estimator");
    }
}
