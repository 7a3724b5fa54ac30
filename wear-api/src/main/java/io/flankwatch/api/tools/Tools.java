package io.flankwatch.api.tools;

import io.flankwatch.api.web.Refusal;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.NativeQuery;

public interface Tools extends JpaRepository<Tool, UUID> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Tool> findLockedById(UUID id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Tool> findFirstByMachineAndStationAndStatusOrderByMountedAtDesc(
            String machine, String station, Tool.Status status);

    Optional<Tool> findFirstByMachineAndStationOrderByMountedAtDesc(String machine, String station);

    List<Tool> findByStatus(Tool.Status status);

    /** Requests that touch several tools take turns until their transactions end, so that none sees a station half changed. */
    @NativeQuery("select 1 from pg_advisory_xact_lock(hashtext('stations'))")
    int takeTurn();

    default Optional<Tool> mountedOn(String machine, String station) {
        return findFirstByMachineAndStationAndStatusOrderByMountedAtDesc(machine, station, Tool.Status.MOUNTED);
    }

    default Optional<Tool> lastOn(String machine, String station) {
        return mountedOn(machine, station).or(() -> findFirstByMachineAndStationOrderByMountedAtDesc(machine, station));
    }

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
