package io.flankwatch.collector.mtconnect;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A response as it arrives. Unlike the HTTP client's own stream on Java 17, it gives way to an interrupt and to a timeout. */
final class Body extends InputStream implements Flow.Subscriber<List<ByteBuffer>> {
    private static final int PATIENCE_SECONDS = 30;

    /** Holds one delivery, since the next is requested when this one is taken. */
    private final BlockingQueue<Optional<List<ByteBuffer>>> arrived = new LinkedBlockingQueue<>();

    private final Deque<ByteBuffer> buffers = new ArrayDeque<>();
    private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    private volatile @Nullable Throwable failure;
    private boolean ended;

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription.complete(given);
        given.request(1);
    }

    @Override
    public void onNext(List<ByteBuffer> more) {
        arrived.add(Optional.of(more));
    }

    @Override
    public void onError(Throwable error) {
        failure = error;
        onComplete();
    }

    @Override
    public void onComplete() {
        arrived.add(Optional.empty());
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffers.getFirst().get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0 || !fill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, buffers.getFirst().remaining());
        buffers.getFirst().get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!ended && (buffers.isEmpty() || !buffers.getFirst().hasRemaining())) {
            if (buffers.poll() == null) {
                take();
            }
        }
        if (ended && failure != null) {
            throw new IOException("the connection broke", failure);
        }
        return !ended;
    }

    private void take() throws IOException {
        try {
            Optional<List<ByteBuffer>> more = arrived.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (more == null) {
                throw new IOException("nothing came for " + PATIENCE_SECONDS + " s");
            }
            ended = more.isEmpty();
            if (!ended) {
                buffers.addAll(more.get());
                subscription.join().request(1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    @Override
    public void close() {
        if (!ended) {
            var unused = subscription.thenAccept(Flow.Subscription::cancel);
        }
    }
}
