# A Flankwatch profile: what is known of one kind of tool in one kind of work.
format: 1
name: "simulated roughing"          # tools that share this name learn together
version: 1
method: fused
limit_mm: 0.3                       # flank wear VB at which an edge is worn out
risk: 0.05                          # accepted chance of passing it before the next chance to change
part_s:                             # this tool's cutting time in one part; empty to find it out

# The rest is learnt. A scatter is a standard deviation as a share: 0.1 is 10%.
lives: 6
measurement_sigma_mm: 0.00907462    # for readings that state none
interval_factor: 0.878855           # fits the intervals to the errors seen
conditions:                         # [low, typical, high]; laws are stated at the typical values
  speed_m_min: [190, 202.852, 215]
  feed_mm_rev: [0.225, 0.277794, 0.33]
  depth_mm: [1.0714, 1.9294, 2.5]
  materials: []
growth:
  initial_mm: 0.00668825            # shows as soon as the edge has cut
  run_in_mm: 0.0996827              # added by the run-in
  run_in_s: 131.824                 # its time constant
  rate_mm_min:                      # the steady rate at typical_mm
    typical: 0.00560296
    speed_exponent: 2.49338
    feed_exponent: 1.10618
    depth_exponent: 0.271559
  acceleration_per_mm: 17.6911      # the rate is multiplied by exp(this x further wear)
  typical_mm: 0.154479              # mean of the readings
  largest_mm: 0.377                 # nothing is known of more wear than this
  life_s: 1634.2                    # drifts are per life of this length
  run_in_scatter: 0.134215          # from edge to edge
  rate_scatter: 0.304853            # from edge to edge
  rate_drift: 0.234471              # within one life
  wear_drift_mm: 0.0093593          # within one life
variation:                          # in the signals, for reasons other than wear
  sharp_common: 0.0109936           # from edge to edge, all channels together
  sharp_own: 0.00197047             # from edge to edge, each channel alone
  gain_common: 0.0705028
  gain_own: 0.012927
  noise: 0.00211152                 # of a one-second mean, all channels together
  hardness: 0.0248409               # from cut to cut, all channels together
  hardness_memory: 0.600181         # its correlation between one cut and the next
  hardness_on_wear: 0.0165309       # the share of it that also scales the wear's part
  cut_memory: 0.0850694             # the correlation of cut_scatter between cuts
  drift_mm: 0.00499035              # apparent wear within one life, all channels together
  exponents: [0.103006, 0.0522309, 0.0304343]  # doubt in the exponents of speed, feed and depth
channels:                           # level = sharp + gain x shape(wear)
  "current_spindle_a":
    sharp:                          # the level above idle with a new edge
      typical: 6.9521
      speed_exponent: 0.989678
      feed_exponent: 0.851906
      depth_exponent: 1.02041
    gain_per_mm:
      typical: 5.53867
      speed_exponent: 0.612624
      feed_exponent: 0.146594
      depth_exponent: 0.894274
    slopes: [0.944031, 1.27153, 0.940557, 1.11508, 0.928617, 0.801576, 1.00356, 1.02777]  # of the shape, in equal steps up to largest_mm
    noise: 0.00899702               # of a one-second mean
    cut_scatter: 0.000914589        # from cut to cut
    drift_mm: 0.0165621             # apparent wear within one life
  "force_cutting_n":
    sharp:                          # the level above idle with a new edge
      typical: 1082.06
      speed_exponent: -0.0447741
      feed_exponent: 0.846952
      depth_exponent: 1.01247
    gain_per_mm:
      typical: 863.319
      speed_exponent: 0.00819706
      feed_exponent: 0.188675
      depth_exponent: 0.981352
    slopes: [0.94866, 1.28129, 0.938144, 1.09365, 0.929294, 0.81284, 1.01337, 1.01299]  # of the shape, in equal steps up to largest_mm
    noise: 0.00675702               # of a one-second mean
    cut_scatter: 0.000564468        # from cut to cut
    drift_mm: 0.0160008             # apparent wear within one life
  "force_feed_n":
    sharp:                          # the level above idle with a new edge
      typical: 476.912
      speed_exponent: -0.0660735
      feed_exponent: 0.534896
      depth_exponent: 1.0064
    gain_per_mm:
      typical: 986.418
      speed_exponent: 0.014214
      feed_exponent: 0.0993284
      depth_exponent: 0.997216
    slopes: [0.832216, 1.18108, 0.980824, 0.948899, 0.935498, 0.889308, 1.09697, 1.19631]  # of the shape, in equal steps up to largest_mm
    noise: 0.00664049               # of a one-second mean
    cut_scatter: 0.00134824         # from cut to cut
    drift_mm: 0.00577243            # apparent wear within one life
  "force_radial_n":
    sharp:                          # the level above idle with a new edge
      typical: 330.586
      speed_exponent: -0.0813103
      feed_exponent: 0.822664
      depth_exponent: 0.508124
    gain_per_mm:
      typical: 842.517
      speed_exponent: 0.0656324
      feed_exponent: 0.0980523
      depth_exponent: 0.499969
    slopes: [0.873991, 1.15028, 0.989423, 0.931508, 0.938436, 0.892404, 1.0836, 1.19634]  # of the shape, in equal steps up to largest_mm
    noise: 0.00693983               # of a one-second mean
    cut_scatter: 0.00141197         # from cut to cut
    drift_mm: 0.0047831             # apparent wear within one life
methods:                            # constants of the other methods; these may also be set by hand
  observer:
    force_scatter: 0.0219617        # of a stretch's force about the model
    sharp_scatter: 0.00927733       # from edge to edge
    gain_scatter: 0.15              # of k8
    k1: 0.0000495238                # abrasion
    k2: 16.4286                     # diffusion
    k4: 1968.6                      # k4 to k7 give the sharp force
    k6: 82.5252
    k7: 0.122192
    k8: 460.191                     # N for each mm of wear and of depth
  adaptive-observer:
    force_scatter: 0.0219617        # of a stretch's force about the model
    sharp_scatter: 0.00927733       # from edge to edge
    gain_scatter: 0.15              # of k8
    k1: 0.0000495238                # abrasion
    k2: 16.4286                     # diffusion
    k4: 1968.6                      # k4 to k7 give the sharp force
    k6: 82.5252
    k7: 0.122192
    k8: 460.191                     # N for each mm of wear and of depth
  clearance:
    gain: -1960.21                  # C: the method's index for each mm of wear
    gain_scatter: 0.0818844         # from edge to edge
    initial_mm: 0.000890012         # W0: the wear at an index of 0
    scatter_mm: 0.0106862           # of the wear about that line
  power-model:
    gain: 0.853036                  # C: the method's index for each mm of wear
    gain_scatter: 0.106579          # from edge to edge
    initial_mm: 0.00866864          # W0: the wear at an index of 0
    scatter_mm: 0.022679            # of the wear about that line
