package io.flankwatch.collector.opcua;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/** An OPC UA server, and how to get a session with it. */
public final class Server {
    private static final int PATIENCE_MS = 5000;
    private static final int SESSION_MS = 30_000;

    /** Best first. The two with SHA-1 are deprecated, and left out. */
    private static final List<String> POLICIES = Stream.of(
                    SecurityPolicy.Aes256_Sha256_RsaPss,
                    SecurityPolicy.Basic256Sha256,
                    SecurityPolicy.Aes128_Sha256_RsaOaep,
                    SecurityPolicy.None)
            .map(SecurityPolicy::getUri)
            .toList();

    static {
        // Milo asks for the signature of the best policy by a name that the JDK does not know.
        Security.addProvider(new BouncyCastleProvider());
    }

    private final Endpoint endpoint;
    private final String security;
    private final Certificates certificates;
    private final @Nullable String username;
    private final @Nullable String password;

    /** Reads {@code url}, {@code security}, {@code certificates}, {@code username} and the password. */
    public Server(Settings in, Context context) {
        endpoint = Endpoint.url(in, "url", Map.of("opc.tcp", 4840));
        security = Context.choice(in, "security", "encrypt", "sign", "none");
        certificates = new Certificates(context.file().resolveSibling(in.text("certificates", "opcua-certificates")));
        username = in.has("username") ? in.text("username") : null;
        password = context.secret(in, "password");
        if (password != null && username == null) {
            throw in.mistake("url", "a password needs a username");
        }
    }

    /** The caller disconnects it. */
    public OpcUaClient connect() throws IOException, InterruptedException {
        OpcUaClient client = null;
        try {
            client = OpcUaClient.create(configure(choose(
                            DiscoveryClient.getEndpoints(endpoint.url()).get(PATIENCE_MS, TimeUnit.MILLISECONDS)))
                    .build());
            OpcUaClient connected = client.connectAsync().get(4 * PATIENCE_MS, TimeUnit.MILLISECONDS);
            client = null;
            return connected;
        } catch (UaException | ExecutionException | TimeoutException e) {
            throw client != null && !security.equals("none") && hungUp(e) ? distrusted(e) : failed(e);
        } finally {
            if (client != null) {
                var unused = client.disconnectAsync();
            }
        }
    }

    /** Not every server says why it refuses a certificate: some close the connection, or send an error with no code. */
    private static boolean hungUp(Exception failure) {
        return UaException.extractStatusCode(failure)
                .filter(status -> status.isGood() || status.getValue() == StatusCodes.Bad_ConnectionClosed)
                .isPresent();
    }

    private IOException distrusted(Exception failure) {
        return new IOException(
                endpoint.hostAndPort() + ": the server refuses a secure channel; have it trust "
                        + certificates.ownCertificate(),
                failure);
    }

    /** A server names itself as it is known inside the machine, so the configured host stands. */
    private EndpointDescription choose(List<EndpointDescription> offered) throws IOException {
        List<EndpointDescription> usable = offered.stream()
                .filter(one -> POLICIES.contains(one.getSecurityPolicyUri()))
                .toList();
        return usable.stream()
                .filter(one -> word(one.getSecurityMode()).equals(security)
                        && String.valueOf(one.getEndpointUrl()).startsWith("opc.tcp"))
                .min(Comparator.comparingInt(one -> POLICIES.indexOf(one.getSecurityPolicyUri())))
                .map(one -> EndpointUtil.updateUrl(one, endpoint.host(), endpoint.port()))
                .orElseThrow(() -> new IOException(endpoint.hostAndPort() + ": the server does not offer security: "
                        + security + " with a current policy; it offers "
                        + usable.stream()
                                .map(one -> word(one.getSecurityMode()))
                                .distinct()
                                .toList()));
    }

    private static String word(MessageSecurityMode mode) {
        return mode == MessageSecurityMode.SignAndEncrypt
                ? "encrypt"
                : mode == MessageSecurityMode.Sign ? "sign" : "none";
    }

    private OpcUaClientConfigBuilder configure(EndpointDescription chosen) throws IOException {
        String uri = "urn:flankwatch:collector";
        OpcUaClientConfigBuilder config = new OpcUaClientConfigBuilder()
                .setEndpoint(chosen)
                .setApplicationName(LocalizedText.english("Flankwatch collector"))
                .setApplicationUri(uri)
                .setRequestTimeout(UInteger.valueOf(PATIENCE_MS))
                .setSessionTimeout(UInteger.valueOf(SESSION_MS));
        boolean secured = !security.equals("none");
        if (secured) {
            Certificates.Identity own = certificates.identity(uri);
            config.setCertificate(own.certificate())
                    .setCertificateChain(new X509Certificate[] {own.certificate()})
                    .setKeyPair(own.keys())
                    .setApplicationUri(
                            CertificateUtil.getSanUri(own.certificate()).orElse(uri))
                    .setCertificateValidator(certificates);
        }
        // A password is encrypted for the server's certificate even on an open channel.
        if (secured || (username != null && chosen.getServerCertificate().length() > 0)) {
            certificates.requireTrusted(chosen.getServerCertificate().bytesOrEmpty());
        }
        if (username != null) {
            config.setIdentityProvider(new UsernameProvider(username, requireNonNullElse(password, ""), certificates));
        }
        return config;
    }

    /** Puts a failure in a user's words. */
    public IOException failed(Exception failure) {
        long code =
                UaException.extractStatusCode(failure).map(StatusCode::getValue).orElse(0L);
        if (code == StatusCodes.Bad_UserAccessDenied
                || code == StatusCodes.Bad_IdentityTokenRejected
                || code == StatusCodes.Bad_IdentityTokenInvalid
                || UnavailableException.rootMessage(failure).contains("no anonymous token policy")) {
            return new IOException(
                    endpoint.hostAndPort() + ": the server refuses the login; check username and password", failure);
        }
        if (code == StatusCodes.Bad_SecurityChecksFailed || code == StatusCodes.Bad_CertificateUntrusted) {
            return distrusted(failure);
        }
        return failure instanceof TimeoutException
                ? new IOException(endpoint.hostAndPort() + ": the server does not answer", failure)
                : endpoint.failed(failure);
    }
}
