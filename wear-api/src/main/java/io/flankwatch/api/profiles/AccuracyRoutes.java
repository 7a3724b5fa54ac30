package io.flankwatch.api.profiles;

import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** How well each profile version has foretold the measurements that were taken while it was in use. */
@RestController
@Tag(name = "Profiles")
class AccuracyRoutes {
    private static final int MEASUREMENTS = 10_000;

    record ProfileAccuracy(
            String name,
            int version,
            int measurements,

            @Schema(
                    description =
                            "Mean distance from the last estimate before a measurement; it includes the measurement's own error")
            double errorMm,

            @Schema(description = "Mean of estimate less measurement")
            double biasMm) {}

    private final JdbcClient db;

    AccuracyRoutes(JdbcClient db) {
        this.db = db;
    }

    @Operation(summary = "Gives each version's error in service, over the latest 10,000 measurements")
    @GetMapping("/api/v1/profile-accuracy")
    Page<ProfileAccuracy> profileAccuracy() {
        return new Page<>(
                db.sql("""
                        select p.name, p.version, count(*) as measurements,
                        avg(abs(e.wear_mm - m.wear_mm)) as error_mm, avg(e.wear_mm - m.wear_mm) as bias_mm
                        from (select * from measurement where status in ('APPLIED', 'DOUBTED') order by measured_at desc limit ?) m,
                        lateral (select wear_mm, profile_id from estimate
                                 where tool_id = m.tool_id and time_ms < (1000 * extract(epoch from m.measured_at))::bigint
                                 order by time_ms desc limit 1) e
                        join profile p on p.id = e.profile_id where e.wear_mm is not null group by 1, 2 order by 1, 2""").param(MEASUREMENTS).query(ProfileAccuracy.class).list(), null);
    }
}
