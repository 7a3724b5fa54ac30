package io.flankwatch.api.process;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads the messages that the tables of this package keep whole. */
final class Stored {
    private Stored() {}

    static <M> M message(ResultSet row, String column, Parser<M> parser) throws SQLException {
        try {
            return parser.parseFrom(row.getBytes(column));
        } catch (InvalidProtocolBufferException e) {
            throw new SQLException("a stored " + column + " of the supervision is damaged", e);
        }
    }

    static @Nullable Double orNull(boolean present, double value) {
        return present ? value : null;
    }
}
