# A control with an OPC UA server. The node ids are made up: take yours from the control's manual.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

opcua:
  url: opc.tcp://lathe-7.example:4840
  security: encrypt              # or sign, or none
  certificates: opcua-certificates   # made on first use; --check says whom to give which file
  # username: flankwatch
  # password_env: LATHE_PASSWORD # or password_file, or password
  values:
    # A namespace's URI outlasts a restart of the server; its index (ns=2) may not.
    tool: nsu=urn:example:lathe;s=Turret.ActiveTool
    program: nsu=urn:example:lathe;s=Channel.Program
    execution:
      node: nsu=urn:example:lathe;s=Channel.State
      words: {3: ACTIVE}         # the control's number for a running program
    spindle_rpm: nsu=urn:example:lathe;s=Spindle.Speed
    feed_mm_min: {node: nsu=urn:example:lathe;s=Channel.Feed, unit: in/min}
    load_spindle: ns=2;i=6012
