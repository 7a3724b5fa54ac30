package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows an MTConnect agent's buffer. After a lost connection or a restart it goes on where it was, so nothing is lost that the buffer holds. */
public final class AgentDriver implements Driver {
    private static final int MOST_PER_REPLY = 1000;
    private static final int HEARTBEAT_MS = 500;

    private final Agent agent;
    private final @Nullable String deviceName;
    private final Function<String, BadInputException> deviceMistake;
    private final List<Mapped<String>> values;
    private final int intervalMs;
    private final boolean fromOldest;
    private boolean streaming;
    private volatile @Nullable Device probed;
    private @Nullable Binding binding;
    private String instance = "";
    private long next;
    private long count;

    public AgentDriver(Settings in, Context context) {
        agent = new Agent(Endpoint.url(in, "url", Map.of("http", 80, "https", 443)));
        deviceName = in.has("device") ? in.text("device") : null;
        deviceMistake = message -> in.mistake("device", message);
        values = Binding.read(in);
        streaming = Context.choice(in, "mode", "stream", "poll").equals("stream");
        intervalMs = Context.wholeWithin(in, "interval_ms", 200, 10, 10_000);
        fromOldest = Context.choice(in, "start", "now", "oldest").equals("oldest");
    }

    @Override
    public void run(Feed feed) throws IOException, InterruptedException {
        Binding now = binding;
        if (now == null) {
            now = start(feed, fromOldest);
        } else {
            // The agent answers first, so that old values never pass for a sign of life.
            Reply current = ask("current", now.device());
            feed.connected(now.inputs());
            if (current.instance().equals(instance) && current.first() <= next) {
                now.resume(feed);
            }
        }
        while (!Thread.interrupted()) {
            String lost = follow(feed, now);
            feed.gap(lost);
            // An agent that keeps refusing is not asked in a tight loop.
            Thread.sleep(intervalMs);
            now = start(feed, true);
        }
        throw new InterruptedException();
    }

    private Binding start(Feed feed, boolean oldest) throws IOException, InterruptedException {
        Device device = Device.choose(Device.parse(agent.name("probe"), agent.get("probe")), deviceName, deviceMistake);
        probed = device;
        Binding fresh = new Binding(device, values, false);
        Reply current = requireAnswer(ask("current", device));
        feed.connected(fresh.inputs());
        instance = current.instance();
        count = current.bufferSize() > 1 ? Math.min(MOST_PER_REPLY, current.bufferSize() - 1) : 100;
        long from = binding == null ? earlierSequence(feed, current, device) : -1;
        if (from < 0 && oldest) {
            from = 0;
        }
        if (from >= 0 && from < current.first()) {
            // A full buffer moves on while it is asked, so this stays a little clear of its end.
            from = current.first() <= 1
                    ? 1
                    : current.first() + 1 + Math.min(100, (current.last() - current.first()) / 10);
        }
        if (from >= 0) {
            feed.backlogUntil(current.lastSeconds());
        }
        next = from == 1 ? 1 : snapshot(feed, fresh, current, from);
        binding = fresh;
        return fresh;
    }

    /** Where the collector was when it last stopped; 0 if that is no longer in the buffer, and -1 if it has not run. */
    private long earlierSequence(Feed feed, Reply current, Device device) {
        Matcher earlier = Pattern.compile("(\\d{1,18}) (\\S*) (.*)").matcher(feed.earlierPlace());
        if (!earlier.matches() || !earlier.group(3).equals(origin(device))) {
            return -1;
        }
        long sequence = Long.parseLong(earlier.group(1));
        if (earlier.group(2).equals(instance) && sequence >= current.first()) {
            return sequence < current.next() ? sequence : -1;
        }
        feed.note(
                "the agent has restarted or its buffer has run over since the collector last ran; some observations are lost");
        return 0;
    }

    private String origin(Device device) {
        return agent.name(device.name());
    }

    /** Feeds the values that held before this sequence, or else the present ones. Returns the sequence that follows them. */
    private long snapshot(Feed feed, Binding now, Reply current, long from) throws IOException, InterruptedException {
        Reply state = from > 1 ? stateAt(from - 1, current, now.device()) : current;
        // The present values bear the times of their last change, which may be days ago.
        double seconds = state.equals(current) ? Feed.UNTIMED : state.lastSeconds();
        state.observations().forEach(seen -> observe(feed, now, seen, seconds));
        return state.next();
    }

    /** The present state, if the agent knows no past one. */
    private Reply stateAt(long at, Reply current, Device device) throws IOException, InterruptedException {
        Reply then = ask("current?at=" + at, device);
        boolean understood = then.error().isEmpty()
                && then.instance().equals(instance)
                && then.observations().stream().allMatch(seen -> seen.sequence() <= at);
        return understood
                ? new Reply(instance, then.bufferSize(), then.first(), at + 1, then.last(), then.observations(), "")
                : current;
    }

    /** Returns why it cannot go on. */
    private String follow(Feed feed, Binding now) throws IOException, InterruptedException {
        while (true) {
            String request = "sample?from=" + next + "&count=" + count
                    + (streaming ? "&interval=" + intervalMs + "&heartbeat=" + HEARTBEAT_MS : "");
            boolean behind = false;
            try (Documents documents = agent.open(request)) {
                for (String text = documents.next(); text != null; text = documents.next()) {
                    Reply reply = Reply.parse(agent.name(request), text, now.device());
                    if (!reply.instance().isEmpty() && !reply.instance().equals(instance)) {
                        return "the agent has restarted; what it had not yet sent is lost";
                    }
                    if (reply.error().equals(Reply.OUT_OF_RANGE)) {
                        return "the agent's buffer ran over; some observations are lost";
                    }
                    if (!reply.error().isEmpty() && streaming && !documents.isStream()) {
                        streaming = false;
                        feed.note("the agent does not stream, and is polled");
                    } else {
                        behind = take(feed, now, requireAnswer(reply));
                    }
                }
            }
            Thread.sleep(behind ? 0 : intervalMs);
        }
    }

    /** True if the agent has more. */
    private boolean take(Feed feed, Binding now, Reply reply) {
        reply.observations().stream()
                .filter(seen -> seen.sequence() >= next)
                .forEach(seen -> observe(feed, now, seen, seen.seconds()));
        boolean moved = reply.next() > next;
        next = Math.max(next, reply.next());
        feed.reached(next + " " + instance + " " + origin(now.device()));
        if (moved && next <= reply.last()) {
            return true;
        }
        feed.alive(Feed.UNTIMED);
        return false;
    }

    private static void observe(Feed feed, Binding now, Reply.Observation seen, double seconds) {
        DataItem item = now.device().item(seen.id());
        if (item != null) {
            now.observe(feed, item, seconds, seen.text());
        }
    }

    private Reply ask(String request, Device device) throws IOException, InterruptedException {
        return Reply.parse(agent.name(request), agent.get(request), device);
    }

    private static Reply requireAnswer(Reply reply) throws IOException {
        if (!reply.error().isEmpty()) {
            throw new IOException("the agent refuses with " + BadInputException.quote(reply.error()));
        }
        return reply;
    }

    @Override
    public List<String> advice() {
        Device device = probed;
        return device == null
                ? List.of()
                : Stream.concat(Binding.proposal(device).stream(), toolLives().stream())
                        .toList();
    }

    /** Older agents have no assets. */
    private List<String> toolLives() {
        ToolAssets tools = new ToolAssets();
        try {
            tools.read(agent.name("assets"), agent.get("assets"));
            return tools.lines();
        } catch (IOException | BadInputException e) {
            return List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }
}
