package io.flankwatch.api.alerts;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface Alerts extends JpaRepository<Alert, UUID> {
    @Query("""
            select a from Alert a where (a.raisedAt, a.id) < (:time, :id) and (:tool is null or a.toolId = :tool)
            order by a.raisedAt desc, a.id desc""")
    List<Alert> before(Instant time, UUID id, @Nullable UUID tool, Limit limit);
}
