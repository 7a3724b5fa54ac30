package io.flankwatch.collector.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModbusDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws Exception {
        return new Transducer();
    }

    @Test
    void aDeviceThatTakesTheConnectionButNeverAnswersKeepsItsComplaint() throws Exception {
        try (Transducer device = new Transducer()) {
            device.fallSilent();
            try (Watched lathe = new Watched(folder, device.section())) {
                lathe.untilDetail("timed out");
                long startNanos = System.nanoTime();
                lathe.until("the next attempt", () -> System.nanoTime() - startNanos > 1_000_000_000);
                assertThat(lathe.health().getDetail()).contains("timed out");
            }
        }
    }

    /** 123.456 is 42F6 E979 as an IEEE 754 single. */
    @ParameterizedTest
    @CsvSource({
        "high_first, high_first, 0x42F6, 0xE979",
        "low_first, high_first, 0xE979, 0x42F6",
        "high_first, low_first, 0xF642, 0x79E9",
        "low_first, low_first, 0x79E9, 0xF642"
    })
    void wordsAndBytesComeInEitherOrder(String words, String bytes, int first, int second) throws Exception {
        try (Transducer device = new Transducer()) {
            device.holding.putAll(Map.of(10, first, 11, second));
            try (Watched lathe = new Watched(folder, """
                    modbus:
                      address: %s
                      word_order: %s
                      byte_order: %s
                      values:
                        current_spindle: {register: 10, type: float32}
                    """.formatted(device.address(), words, bytes))) {
                lathe.untilNumber("current_spindle", 123.456);
            }
        }
    }

    @Test
    void registersAreCountedScaledAndConvertedAsConfiguredAndOneThatIsMissingSpoilsNoOther() throws Exception {
        try (Transducer device = new Transducer()) {
            device.holding.putAll(Map.of(0, 0xFFFF, 1, 0xFF38, 5, 0b100, 6, 3));
            device.input.putAll(Map.of(0, 12_000, 1, 0x0001, 2, 0x0002));
            try (Watched lathe = new Watched(folder, """
                    modbus:
                      address: %s
                      count_from: 1
                      values:
                        force_cutting_n: {register: 1, type: int32, scale: 0.01, unit: kN}
                        current_spindle: {register: 1, table: input, scale: 0.003125, offset: -12.5}
                        part_count: {register: 2, table: input, type: uint32}
                        cutting: {register: 6, bit: 2}
                        execution: {register: 7, words: {3: ACTIVE}}
                        dry_run: {register: 3, table: coil}
                        load_z: 40
                    """.formatted(device.address()))) {
                lathe.until("the coil", () -> lathe.text("dry_run").equals("0"));
                assertThat(lathe.number("force_cutting_n")).isEqualTo(-2000);
                // 12 mA of a 4 to 20 mA loop that spans 50 A.
                assertThat(lathe.number("current_spindle")).isEqualTo(25);
                assertThat(lathe.number("part_count")).isEqualTo(65_538);
                assertThat(lathe.text("cutting")).isEqualTo("1");
                assertThat(lathe.text("execution")).isEqualTo("ACTIVE");
                assertThat(lathe.number("load_z")).isNaN();
                assertThat(lathe.health().getDetail())
                        .endsWith("line 14: load_z: the device has no such register; check table and count_from");
            }
        }
    }
}
