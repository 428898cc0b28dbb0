package org.doseledger.system.harness;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Carries connections to a server on loopback, and can be cut as a network is: silently. */
public final class Cable implements AutoCloseable {
    private final ServerSocket entrance;
    private final int target;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile boolean cut;
    private final AtomicInteger mostAtOnce = new AtomicInteger();
    private volatile Duration greeting = Duration.ZERO;
    private final AtomicInteger waiting = new AtomicInteger();

    public Cable(int target) throws IOException {
        this.target = target;
        entrance = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
        threads.execute(() -> {
            try {
                while (true) {
                    Socket near = entrance.accept();
                    threads.execute(() -> connect(near));
                }
            } catch (IOException closed) {
                open.forEach(Cable::hangUp);
            }
        });
    }

    public int port() {
        return entrance.getLocalPort();
    }

    /** Has each new connection wait so long before it is carried. */
    public void delay(Duration before) {
        greeting = before;
    }

    /** The most connections that have been waiting out that delay together. */
    public int mostAtOnce() {
        return mostAtOnce.get();
    }

    /** From now on every byte is lost, and neither end is told. */
    public void cut() {
        cut = true;
    }

    /** New connections work again. The old ones, which have lost bytes, are reset. */
    public void mend() {
        open.forEach(Cable::hangUp);
        cut = false;
    }

    @Override
    public void close() {
        hangUp(entrance);
        threads.shutdown();
    }

    private void connect(Socket near) {
        open.add(near);
        mostAtOnce.accumulateAndGet(waiting.incrementAndGet(), Math::max);
        LockSupport.parkNanos(greeting.toNanos());
        waiting.decrementAndGet();
        try {
            Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
            threads.execute(() -> carry(far, near));
            carry(near, far);
        } catch (IOException | RejectedExecutionException down) {
            hangUp(near);
        } finally {
            open.remove(near);
        }
    }

    private void carry(Socket from, Socket to) {
        byte[] buffer = new byte[16_384];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (!cut) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException broken) {
            return;
        } finally {
            hangUp(from);
            hangUp(to);
        }
    }

    private static void hangUp(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
