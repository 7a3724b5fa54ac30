package io.flankwatch.launcher.lives;

import io.flankwatch.core.life.Methods;
import java.util.Iterator;

/** Lists the methods in a command's help. */
final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Methods.names().iterator();
    }
}
