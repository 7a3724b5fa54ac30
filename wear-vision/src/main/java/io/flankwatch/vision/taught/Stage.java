package io.flankwatch.vision.taught;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.Filters;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the pixel classifier. Each pass sees the odds that the one before gave to the cells around, and so learns
 * the shape of a land (Tu, "Auto-context and its application to high-level vision tasks").
 *
 * @param members each learnt without a different part of the photos
 */
record Stage(List<Probe> probes, List<Trees> members) {
    /** Cells whose surroundings had lower odds than this are not looked at again. */
    private static final float WORTH_A_LOOK = 0.04f;

    Stage only(int member) {
        return new Stage(probes, List.of(members.get(member)));
    }

    /** The odds that each cell is worn. With nothing to go by, it judges one cell in four. */
    GrayF32 judge(Planes planes, int width, int height, @Nullable GrayF32 before) {
        if (before != null) {
            planes.see(before);
        }
        int[] offsets = Probe.offsets(probes, planes);
        Trees[] all = members.toArray(Trees[]::new);
        GrayF32 around = before == null ? null : Filters.mean(before, 8, 6);
        GrayF32 odds = new GrayF32(width, height);
        int step = before == null ? 2 : 1;
        for (int row = 0; row < height; row++) {
            for (int column = row % step; column < width; column += step * step) {
                if (around == null || around.data[row * width + column] > WORTH_A_LOOK) {
                    float sum = 0;
                    for (Trees member : all) {
                        sum += member.logOdds(planes.data, planes.at(column, row), offsets);
                    }
                    int at = row * width;
                    Arrays.fill(
                            odds.data,
                            at + Math.max(0, column - step + 1),
                            at + Math.min(width, column + 2 * step - 1),
                            Trees.odds(sum / all.length));
                }
            }
        }
        return odds;
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(probes.size());
        for (Probe probe : probes) {
            out.write(new byte[] {(byte) probe.plane(), (byte) probe.columns(), (byte) probe.rows()});
        }
        out.writeByte(members.size());
        for (Trees member : members) {
            member.write(out);
        }
    }

    static Stage read(DataInput in) throws IOException {
        List<Probe> probes = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            Probe probe = new Probe(in.readUnsignedByte(), in.readByte(), in.readByte());
            if (probe.plane() >= Planes.ALL
                    || Math.max(Math.abs(probe.columns()), Math.abs(probe.rows())) > Planes.REACH) {
                throw new IOException("a probe is out of range");
            }
            probes.add(probe);
        }
        List<Trees> members = new ArrayList<>();
        for (int left = Skill.count(in); left > 0; left--) {
            members.add(Trees.read(in, probes.size()));
        }
        return new Stage(probes, members);
    }
}
