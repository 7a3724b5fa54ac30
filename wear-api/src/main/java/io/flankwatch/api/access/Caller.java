package io.flankwatch.api.access;

import java.security.Principal;

/**
 * Who is calling.
 *
 * @param actor as the audit trail names them
 * @param credential what the rate of requests is counted by: a key's id, or the actor of an OIDC token
 */
record Caller(String actor, Role role, String credential) implements Principal {
    @Override
    public String getName() {
        return actor;
    }
}
