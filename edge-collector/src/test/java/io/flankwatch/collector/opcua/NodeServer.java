package io.flankwatch.collector.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** node-opcua in a process of its own. It wants a login, and a certificate that it has been told to trust. */
public final class NodeServer implements AutoCloseable {
    final int port = Wire.freePort();
    final Path trusting;
    private final Process process;
    private final BufferedReader answers;
    private final AtomicInteger peers = new AtomicInteger();

    /** Returns when it and a folder of certificates for the collector trust each other. */
    public NodeServer(Path folder) throws IOException {
        Path scripts = Needs.ROOT.resolve("edge-collector/src/test/node").toAbsolutePath();
        Needs.require(
                Files.isDirectory(scripts.resolve("node_modules")), "node-opcua is missing; run npm ci in " + scripts);
        ProcessBuilder node = new ProcessBuilder(
                Needs.program("node").toString(),
                scripts.resolve("server.mjs").toString(),
                folder.toString(),
                String.valueOf(port));
        node.environment().put("XDG_CONFIG_HOME", folder.toString());
        process = node.redirectErrorStream(true).start();
        answers = process.inputReader(UTF_8);
        trusting = folder.resolve("collector");
        Certificates own = new Certificates(trusting);
        own.identity("urn:flankwatch:collector");
        awaitDone();
        ask("trust " + own.ownCertificate());
        Files.copy(
                folder.resolve("pki/own/certs/certificate.pem"),
                Files.createDirectories(trusting.resolve("trusted")).resolve("server.pem"));
    }

    synchronized void ask(String command) throws IOException {
        process.getOutputStream().write((command + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        awaitDone();
    }

    private void awaitDone() throws IOException {
        StringBuilder said = new StringBuilder();
        for (String line = answers.readLine(); !"done".equals(line); line = answers.readLine()) {
            if (line == null) {
                throw new IOException("node-opcua has ended: " + said);
            }
            said.append(line).append('\n');
        }
    }

    static String section(String address, Path certificates, String password, String values) {
        return "opcua:\n  url: opc.tcp://" + address + "\n  certificates: '" + certificates
                + "'\n  username: flankwatch\n  password: " + password + "\n  values: {" + values + "}\n";
    }

    /** With a variable and a wire of its own. */
    public Peer peer() throws IOException {
        String name = "Load" + peers.incrementAndGet();
        ask("set " + name + " 0 BadWaitingForInitialData");
        return new WiredPeer(port) {
            private double last = -1;

            @Override
            public String section() {
                return NodeServer.section(
                        wire.address(), trusting, "sesame", "load_spindle: 'nsu=urn:lathe;s=" + name + "'");
            }

            @Override
            public void report(double load) throws IOException {
                if (Double.compare(load, last) != 0) {
                    last = load;
                    ask("set " + name + (Double.isNaN(load) ? " 99 UncertainSensorNotAccurate" : " " + load + " Good"));
                }
            }
        };
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
