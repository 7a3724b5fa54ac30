# Two sources, merged in time: the tool and the conditions from the control, the current from a transducer.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

mtconnect:
  url: http://lathe-7.example:5000
  values:
    execution: execution
    program: program
    tool: Tool_number
    spindle_rpm: Srpm
    feed_mm_min: Fact
    diameter_mm: Xabs

modbus-spindle:                  # a dash and a name tell several sources of one kind apart
  address: meter-7.example:502
  values:
    current_spindle: {register: 0, type: float32}

stations:
  offset_digits: 2               # T0101 and T0111 are both station 1
  aliases: {21: 1-sister}

programs:
  O0050:
    material: C45
    depth_mm: {1: 2.5, 1-sister: 2.5, 3: 0.4}
