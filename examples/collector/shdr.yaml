# An MTConnect adapter, with no agent between.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

shdr:
  address: lathe-7.example:7878
  devices: Devices.xml           # the model that comes with the adapter; it tells the keys and their units
  # device: Lathe                # needed if the file describes several
  # values are chosen as for an agent; see mtconnect.yaml.
