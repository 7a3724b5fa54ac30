package io.flankwatch.files.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InstrumentFilesTest {
    private static final List<List<Double>> ROWS =
            List.of(List.of(0.0, 1.5, -20.25), List.of(0.25, 2.5, 700.0), List.of(0.5, 3.5, 1741.125));

    private static final String SEGMENT = """
            |
            Channels|3|||
            Samples|2|2|2|
            Date|2025/03/31|2025/03/31|2025/03/31|
            Time|14:05:00.1234567890123|14:05:00.1234567890123|14:05:00.1234567890123|
            Y_Unit_Label|Volts|Newtons|g|
            X_Dimension|Time|Time|Time|
            X0|0.0000000000000000E+0|0.0000000000000000E+0|0.0000000000000000E+0|
            Delta_X|2.500000E-1|2.500000E-1|2.500000E-1|
            ***End_of_Header***||||
            X_Value|Fx|Fz|Tacho|Comment
            """.replace('|', '\t');

    private static final String TOP = """
            LabVIEW Measurement|
            Writer_Version|2
            Separator|Tab
            Decimal_Separator|.
            Multi_Headings|Yes
            X_Columns|One
            Date|2025/03/31
            Time|14:05:00.1
            ***End_of_Header***|
            """.replace('|', '\t');

    static final String LVM =
            TOP + SEGMENT + "0.00\t1.5\t-20.25\t0\t1\" bar\n0.25\t2.5\t700\t5\t1\" bar\n0.50\t3.5\t1741.125\t0\n";
    static final String UNTIMED_LVM = LVM.replace("One", "No").replaceAll("(?m)^0\\.\\d+", "");

    static final String DYNOWARE = """
            DynoWare,Version 3.2.5.0
            Path:,C:\\Data\\
            Filename:,cut.dwd
            Date:,Monday, 31 March 2025
            Time:,14:05:00
            Sampling rate [Hz]:,4
            Cycle time [s]:,0
            Samples per channel:,3
            Cycle No:,1
            Time,Fx,Fz,Mz
            s,N,N,Nm
            0,1.5,-20.25,0.1
            0.25,2.5,700,0.2
            0.5,3.5,1741.125,0.3
            """;

    static Stream<String> forms() {
        String special = "***Start_Special***\nPacket_Notes\n1\t2\t3\n***End_Special***\n";
        return Stream.of(
                LVM,
                LVM.replace("\n", "\r\n"),
                LVM.replace('.', ','),
                LVM.replace("Decimal_Separator\t.\n", "").replace('.', ','),
                LVM.replace("Tab", "Comma").replace('\t', ','),
                LVM.replace("\n0.50", "\n" + SEGMENT + "0.50"),
                LVM.replace("\n0.50", "\n" + SEGMENT + "0.00"),
                LVM.replace("\n0.50", "\n" + special + "0.50"),
                LVM.replace("Newtons", "kN")
                        .replace("-20.25", "-0.02025")
                        .replace("700", "0.7")
                        .replace("1741.125", "1.741125"),
                UNTIMED_LVM,
                UNTIMED_LVM.replace("\n\t3.5", "\n" + SEGMENT + "\t3.5"),
                TOP.replace("One", "Multi") + "Delta_X\t0.25\t\t0.25\nX_Value\tFx\tX_Value\tFz\tComment\n"
                        + "0\t1.5\t0\t-20.25\n0.25\t2.5\t0.25\t700\n0.5\t3.5\t0.5\t1741.125\n",
                DYNOWARE,
                DYNOWARE.replace(',', '\t').replace('.', ','),
                DYNOWARE.replace(',', ';').replace('.', ','),
                DYNOWARE.substring(DYNOWARE.indexOf("Cycle No")),
                DYNOWARE.replace("\n0.5,", "\nCycle No:,2\nTime,Fx,Fz,Mz\ns,N,N,Nm\n0,"),
                DYNOWARE.replaceAll("(?m)^(Time|s|[0-9.]+),", ""));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyLayoutGivesTheSameSamples(String text) {
        Reads read = Reads.of(text);
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.channels()).containsExactly("force_x_n", "force_z_n");
        assertThat(read.labels()).containsExactly("Fx", "Fz");
    }

    @Test
    void aLabelThatIsNoForceAndAColumnThatIsNotUsedAreNoted() {
        assertThat(Reads.of(LVM).notes())
                .containsExactly(
                        "cut: \"Fx\" is labelled \"Volts\"; the numbers are taken as they stand, forces as newtons",
                        "cut: columns not used: \"Tacho\"");
    }

    @Test
    void aSegmentThatBeginsAtZeroIsPlacedByItsClock() {
        String later = SEGMENT.replace("14:05:00", "14:06:30");
        assertThat(Reads.of(UNTIMED_LVM + later + "\t1\t2\t3\n\t1\t2\t3\n").times())
                .containsExactly(0.0, 0.25, 0.5, 90.0, 90.25);
    }

    @Test
    void whatCannotBePutOnOneClockIsRefusedWithTheCure() {
        assertThatThrownBy(() -> Reads.of(UNTIMED_LVM.replace("Delta_X\t2.5", "Delta_X\t5.0")))
                .hasMessageContainingAll("row 20", "different rates", "--map");
        assertThatThrownBy(() -> Reads.of(LVM + SEGMENT.replace("Fx", "Fy") + "1\t2\t3\t4\n"))
                .hasMessageContainingAll("row 34", "other channels");
        assertThatThrownBy(() -> Reads.of(LVM.replace("X_Dimension\tTime", "X_Dimension\tFrequency")))
                .hasMessageContaining("not by time");
        assertThatThrownBy(() -> Reads.of(TOP)).hasMessageContaining("ends before its row of headings");
    }

    @Test
    void anExportWithCommasForBothJobsIsRefusedWithTheCure() {
        assertThatThrownBy(() -> Reads.of(DYNOWARE.replace('.', ',')))
                .hasMessageContainingAll("cut, row 10", "ambiguous", "export it again with a tab or semicolon");
    }
}
