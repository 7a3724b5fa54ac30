package io.flankwatch.collector.contract;

/** MTConnect device models for the tests. */
public final class Models {
    /** An inch machine whose adapter gives its current in tenths. */
    public static final String LATHE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <MTConnectDevices xmlns="urn:mtconnect.org:MTConnectDevices:2.4">
              <Devices>
                <Device id="d" name="Lathe" uuid="lathe-uuid">
                  <Components>
                    <Rotary id="c" name="C">
                      <DataItems>
                        <DataItem id="c1" name="Sload" category="SAMPLE" type="LOAD" units="PERCENT"/>
                        <DataItem id="c2" name="Srpm" category="SAMPLE" type="ROTARY_VELOCITY" subType="ACTUAL"/>
                        <DataItem id="c3" name="Samps" category="SAMPLE" type="AMPERAGE_AC" units="AMPERE" nativeScale="10"/>
                        <DataItem id="c4" name="Swave" category="SAMPLE" type="VOLTAGE_AC" representation="TIME_SERIES"/>
                        <DataItem id="c5" name="Stemp" category="CONDITION" type="TEMPERATURE"/>
                      </DataItems>
                    </Rotary>
                    <Path id="p" name="path">
                      <DataItems>
                        <DataItem id="p1" name="Fact" category="SAMPLE" type="PATH_FEEDRATE" subType="ACTUAL"
                                  units="MILLIMETER/SECOND" nativeUnits="INCH/MINUTE"/>
                        <DataItem id="p2" name="execution" category="EVENT" type="EXECUTION"/>
                        <DataItem id="p3" name="tool" category="EVENT" type="TOOL_NUMBER"><Source>T</Source></DataItem>
                        <DataItem id="p4" name="program" category="EVENT" type="PROGRAM"/>
                        <DataItem id="p5" name="message" category="EVENT" type="MESSAGE"/>
                      </DataItems>
                    </Path>
                  </Components>
                </Device>
              </Devices>
            </MTConnectDevices>
            """;

    private Models() {}
}
