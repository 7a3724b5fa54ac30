package io.flankwatch.api.profiles;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;

interface ProfileVersions extends JpaRepository<ProfileVersion, Long> {
    Optional<ProfileVersion> findByNameAndDigest(String name, String digest);

    List<ProfileVersion> findByNameOrderByVersionDesc(String name);

    List<ProfileVersion> findByReplacedByIsNullAndLearningIsTrue();

    List<ProfileVersion> findByIdGreaterThanOrderById(long id, Limit limit);
}
