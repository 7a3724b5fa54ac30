package io.flankwatch.api.machines;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Machine {
    @Id
    private String id;

    protected Machine() {}

    String id() {
        return id;
    }
}
