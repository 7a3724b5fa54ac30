package io.flankwatch.collector.modbus;

import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.files.Settings;
import java.io.EOFException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Polls registers. It never writes. */
public final class ModbusDriver implements Driver {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** The protocol's limit for one request. */
    private static final int MOST_REGISTERS = 125;

    /** Manuals put a digit for the table before a register's number: 3 for input, 4 for holding. */
    private static final int FIRST_PREFIXED = 30_000;

    private static final int NO_SUCH_ADDRESS = 2;

    private final Endpoint device;
    private final int unit;
    private final int intervalMs;
    private final List<Mapped<Register>> values;
    private final List<Block> blocks = new ArrayList<>();
    private final Clock clock;

    /** Values that lie side by side. A request never spans a hole, which many devices refuse. */
    private record Block(Register.Table table, int start, int end, List<Integer> positions) {}

    public ModbusDriver(Settings in, Context context) {
        device = Endpoint.address(in, "address", 502);
        unit = Context.wholeWithin(in, "unit_id", 1, 0, 255);
        intervalMs = Context.wholeWithin(in, "interval_ms", 100, 10, 10_000);
        values = Mapped.readAll(in, "register", Register.Habits.read(in)::register);
        clock = context.clock();
        IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer position) -> register(position).table())
                        .thenComparing(position -> register(position).address()))
                .forEach(this::addToBlock);
    }

    private Register register(int position) {
        return values.get(position).address();
    }

    private void addToBlock(int position) {
        Register register = register(position);
        Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        if (last != null
                && last.table == register.table()
                && register.address() <= last.end
                && register.end() - last.start <= MOST_REGISTERS) {
            last.positions.add(position);
            blocks.set(
                    blocks.size() - 1,
                    new Block(last.table, last.start, Math.max(last.end, register.end()), last.positions));
        } else {
            blocks.add(new Block(
                    register.table(), register.address(), register.end(), new ArrayList<>(List.of(position))));
        }
    }

    @Override
    public void run(Feed feed) throws IOException, InterruptedException {
        NettyTcpClientTransport transport = NettyTcpClientTransport.create(config -> config.setHostname(device.host())
                .setPort(device.port())
                .setConnectTimeout(PATIENCE)
                .setConnectPersistent(false)
                .setReconnectLazy(true));
        ModbusTcpClient client = ModbusTcpClient.create(transport, config -> config.setRequestTimeout(PATIENCE));
        feed.<AutoCloseable>own(() -> transport.disconnect().get(PATIENCE.toSeconds(), TimeUnit.SECONDS));
        try {
            client.connect();
            feed.connected(Mapped.inputs(values));
            while (transport.isConnected()) {
                long startMs = clock.millis();
                for (Block block : blocks) {
                    poll(client, block, feed);
                }
                Thread.sleep(Math.max(1, Math.min(intervalMs, startMs + intervalMs - clock.millis())));
            }
            throw new EOFException("the device closed the connection");
        } catch (ModbusException | EOFException e) {
            throw device.failed(e);
        }
    }

    private void poll(ModbusTcpClient client, Block block, Feed feed) throws ModbusException {
        int count = block.end - block.start;
        byte[] reply = {};
        String trouble = "the reply is too short";
        boolean absent = false;
        try {
            reply = switch (block.table) {
                case HOLDING ->
                    client.readHoldingRegisters(unit, new ReadHoldingRegistersRequest(block.start, count))
                            .registers();
                case INPUT ->
                    client.readInputRegisters(unit, new ReadInputRegistersRequest(block.start, count))
                            .registers();
                case COIL ->
                    client.readCoils(unit, new ReadCoilsRequest(block.start, count))
                            .coils();
                case DISCRETE ->
                    client.readDiscreteInputs(unit, new ReadDiscreteInputsRequest(block.start, count))
                            .inputs();
            };
        } catch (ModbusResponseException e) {
            absent = e.getExceptionCode() == NO_SUCH_ADDRESS;
            trouble = absent
                    ? "the device has no such register; check table and count_from"
                            + (block.start >= FIRST_PREFIXED ? ", and write 40011 as 11" : "")
                    : "the device answers with exception " + e.getExceptionCode();
        }
        boolean whole = reply.length >= (block.table.ofBits() ? (count + 7) / 8 : 2 * count);
        if (!whole) {
            String remark = block.positions.stream()
                            .map(position -> values.get(position).input())
                            .collect(Collectors.joining(", "))
                    + ": " + trouble;
            if (absent) {
                feed.mistake(values.get(block.positions.get(0)).mistake().apply(remark));
            } else {
                feed.note(remark);
            }
        }
        double seconds = clock.millis() / 1000.0;
        for (int position : block.positions) {
            values.get(position)
                    .feed(feed, position, seconds, whole ? register(position).decode(reply, block.start) : Double.NaN);
        }
    }
}
