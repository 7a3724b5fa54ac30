package io.flankwatch.api.access;

/** Each may do all that the one before may. */
enum Role {
    VIEWER,
    OPERATOR,
    ADMIN
}
