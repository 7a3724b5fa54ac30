package io.flankwatch.api.access;

import io.flankwatch.files.Digests;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A key, known only by its hash. Keys are long and random, so a fast hash is enough. */
@Entity
class ApiKey {
    @Id
    private String name;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String sha256;

    protected ApiKey() {}

    ApiKey(String name, String secret) {
        this.name = name;
        sha256 = Digests.sha256(secret);
    }

    String name() {
        return name;
    }
}
