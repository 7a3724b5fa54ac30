package io.flankwatch.estimator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.flankwatch.core.LaterFormatException;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.Topic;
import io.flankwatch.files.Digests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The store as one record sees it. What the record writes and says is held back until it has succeeded. */
final class Ledger {
    static final int FORMAT = 1;

    private final KeyValueStore<String, byte[]> store;
    private final Profiles profiles;
    private final Decoded decoded;
    private final List<Map.Entry<String, Object>> kept = new ArrayList<>();
    private final Map<String, byte @Nullable []> written = new HashMap<>();
    private final List<Map.Entry<Topic<?>, MessageLite>> said = new ArrayList<>();

    Ledger(KeyValueStore<String, byte[]> store, Profiles profiles, Decoded decoded) {
        this.store = store;
        this.profiles = profiles;
        this.decoded = decoded;
    }

    byte @Nullable [] get(String key) {
        return written.containsKey(key) ? written.get(key) : store.get(key);
    }

    <M> Optional<M> get(String key, Parser<M> parser, ToIntFunction<M> format) {
        byte[] bytes = get(key);
        if (bytes == null) {
            return Optional.empty();
        }
        M value = parse(parser, ByteString.copyFrom(bytes));
        if (format.applyAsInt(value) > FORMAT) {
            throw new LaterFormatException("the estimator's store", format.applyAsInt(value), FORMAT);
        }
        return Optional.of(value);
    }

    static <M> M parse(Parser<M> parser, ByteString stored) {
        try {
            return parser.parseFrom(stored);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("the estimator's store is damaged", e);
        }
    }

    /** The value as it was last put, or else as the reader gets it from the store. */
    <T> T take(String key, Class<T> type, Supplier<T> reader) {
        return requireNonNullElseGet(decoded.take(key, type), reader);
    }

    /** For a key that is read by {@link #take}. */
    void put(String key, MessageLite stored, Object value) {
        put(key, stored.toByteArray());
        kept.add(Map.entry(key, value));
    }

    /** Null deletes. */
    void put(String key, byte @Nullable [] value) {
        written.put(key, value);
    }

    /** Stores a profile's text once for all the tools that use it, and returns its key. */
    String putProfile(String yaml) {
        String key = Digests.sha256(yaml);
        if (get("p/" + key) == null) {
            put("p/" + key, yaml.getBytes(UTF_8));
        }
        return key;
    }

    String profileYaml(String key) {
        return new String(requireNonNull(get("p/" + key)), UTF_8);
    }

    Profile profile(String key) {
        return profiles.parsed(key, () -> profileYaml(key));
    }

    <M extends MessageLite> void say(Topic<M> topic, M message) {
        said.add(Map.entry(topic, message));
    }

    void commit(BiConsumer<Topic<?>, MessageLite> out) {
        written.forEach(store::put);
        kept.forEach(entry -> decoded.keep(entry.getKey(), entry.getValue()));
        said.forEach(entry -> out.accept(entry.getKey(), entry.getValue()));
    }
}
