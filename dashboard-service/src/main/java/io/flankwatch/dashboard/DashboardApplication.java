package io.flankwatch.dashboard;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** The dashboard as a service. */
@SpringBootApplication(proxyBeanMethods = false)
public class DashboardApplication {
    protected DashboardApplication() {}

    public static void main(String[] args) {
        builder().run(args);
    }

    public static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(DashboardApplication.class)
                .properties("spring.config.name=flankwatch-dashboard");
    }
}
