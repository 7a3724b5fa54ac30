<?xml version="1.0" encoding="UTF-8"?>
<!-- A small model for shdr.yaml. Use the one that comes with your adapter. -->
<MTConnectDevices xmlns="urn:mtconnect.org:MTConnectDevices:2.4">
  <Devices>
    <Device id="lathe" name="Lathe" uuid="lathe-7">
      <Components>
        <Axes id="axes">
          <Components>
            <Rotary id="c" name="C">
              <DataItems>
                <DataItem id="Srpm" category="SAMPLE" type="ROTARY_VELOCITY" subType="ACTUAL" units="REVOLUTION/MINUTE"/>
                <DataItem id="Sload" category="SAMPLE" type="LOAD" units="PERCENT"/>
              </DataItems>
            </Rotary>
          </Components>
        </Axes>
        <Controller id="controller">
          <Components>
            <Path id="path">
              <DataItems>
                <DataItem id="execution" category="EVENT" type="EXECUTION"/>
                <DataItem id="program" category="EVENT" type="PROGRAM"/>
                <DataItem id="tool" category="EVENT" type="TOOL_NUMBER"/>
                <DataItem id="Fact" category="SAMPLE" type="PATH_FEEDRATE" subType="ACTUAL"
                          units="MILLIMETER/SECOND" nativeUnits="MILLIMETER/MINUTE"/>
              </DataItems>
            </Path>
          </Components>
        </Controller>
      </Components>
    </Device>
  </Devices>
</MTConnectDevices>
