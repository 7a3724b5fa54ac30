# A current transducer on the spindle motor, and a PLC bit that says when the tool feeds.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

modbus:
  address: meter-7.example:502
  unit_id: 1
  count_from: 1                  # the device's manual calls its first register 1; write 40011 as 11
  word_order: low_first          # default: high_first
  interval_ms: 100
  values:
    current_spindle: {register: 11, table: input, type: float32}
    # 4 to 20 mA, read in µA, for 0 to 50 A: the value is raw × scale + offset.
    current_z: {register: 1, scale: 0.003125, offset: -12.5, invalid: 65535}
    cutting: {register: 5, table: discrete}

stations:
  fixed: 1                       # nothing here gives a tool number, so every cut counts for this station
