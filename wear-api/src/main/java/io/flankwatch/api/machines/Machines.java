package io.flankwatch.api.machines;

import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;

public interface Machines extends org.springframework.data.repository.Repository<Machine, String> {
    @Modifying
    @NativeQuery("insert into machine (id) values (:id) on conflict do nothing")
    void register(String id);

    /** Holds other changes of this machine's tools back until the transaction ends. */
    @NativeQuery("select id from machine where id = :id for no key update")
    String lock(String id);
}
