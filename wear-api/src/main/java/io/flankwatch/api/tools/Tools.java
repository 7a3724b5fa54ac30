package io.flankwatch.api.tools;

import io.flankwatch.api.web.Refusal;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

public interface Tools extends JpaRepository<Tool, UUID> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Tool> findLockedById(UUID id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    List<Tool> findByMachineAndStationAndRetiredAtIsNullOrderByMountedAtDesc(String machine, String station);

    List<Tool> findByRetiredAtIsNull();

    default Tool lock(UUID id) {
        return findLockedById(id).orElseThrow(() -> notFound(id));
    }

    default void require(UUID id) {
        if (!existsById(id)) {
            throw notFound(id);
        }
    }

    static Refusal notFound(UUID id) {
        return Refusal.notFound("no tool has the id " + id);
    }
}
