package io.flankwatch.api.access;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface ApiKeys extends JpaRepository<ApiKey, String> {
    Optional<ApiKey> findBySha256(String sha256);
}
