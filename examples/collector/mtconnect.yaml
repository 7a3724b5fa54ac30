# A lathe with an MTConnect agent.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

mtconnect:
  url: http://lathe-7.example:5000
  # device: Lathe                # needed if the agent serves several
  # mode: poll                   # default: stream
  # With no values, they are chosen from the agent's probe. --check prints that choice, ready to paste and edit.
  # values:
  #   tool: Tool_number          # the name or the id of a data item
  #   spindle_rpm: Srpm
  #   load_spindle: Sload

# Controls do not report the depth of cut.
programs:
  any:
    depth_mm: {1: 2.0, 3: 0.4}   # by station
