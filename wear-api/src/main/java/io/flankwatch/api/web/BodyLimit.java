package io.flankwatch.api.web;

import io.flankwatch.vision.photo.PhotoFile;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses a body that is too large before any of it is parsed, whether or not it states its length. */
@Component
@Order(0)
public final class BodyLimit extends OncePerRequestFilter {
    public static final String SHEET_PATH = "/api/v1/measurements/import";

    private static final int MOST_BYTES = 200_000;
    private static final Map<String, Integer> MOST_BYTES_BY_PATH =
            Map.of(SHEET_PATH, 2_000_000, "/api/v1/replays", 20_000_000);
    private static final Pattern IMAGE_PATHS =
            Pattern.compile("/api/v1/(tools/[^/]+/photos|photos(/previews|/[^/]+/mask)?|cameras/[^/]+/skill)");
    private static final String BODY = BodyLimit.class.getName() + ".body";

    /** The body as it came, whatever type it claims to have. */
    public static byte[] bodyOf(HttpServletRequest request) {
        return (byte[]) request.getAttribute(BODY);
    }

    /** Whether the body is a photo, a mask or a camera station. */
    public static boolean takesImage(HttpServletRequest request) {
        return Set.of("POST", "PUT").contains(request.getMethod())
                && IMAGE_PATHS.matcher(request.getServletPath()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        int most = takesImage(request)
                ? PhotoFile.MOST_BYTES
                : MOST_BYTES_BY_PATH.getOrDefault(request.getServletPath(), MOST_BYTES);
        byte[] body = request.getContentLengthLong() > most
                ? null
                : request.getInputStream().readNBytes(most + 1);
        if (body == null || body.length > most) {
            Problems.write(response, HttpStatus.CONTENT_TOO_LARGE, "a body may have up to " + most + " bytes");
            return;
        }
        if (most != MOST_BYTES && String.valueOf(request.getContentType()).startsWith("multipart/")) {
            Problems.write(
                    response,
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "send the file itself as the body, as curl --data-binary @FILE does, and not in a form");
            return;
        }
        request.setAttribute(BODY, body);
        ServletInputStream read = new ReadBody(new ByteArrayInputStream(body));
        chain.doFilter(
                new HttpServletRequestWrapper(request) {
                    @Override
                    public ServletInputStream getInputStream() {
                        return read;
                    }
                },
                response);
    }

    private static final class ReadBody extends ServletInputStream {
        private final ByteArrayInputStream bytes;

        ReadBody(ByteArrayInputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() {
            return bytes.read();
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            return bytes.read(into, offset, length);
        }

        @Override
        public boolean isFinished() {
            return bytes.available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new UnsupportedOperationException("no route reads its body asynchronously");
        }
    }
}
