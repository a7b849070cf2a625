// Made by `npm run fit-apnea`: a logistic regression on the learning records of the Apnea-ECG Database (ODC-By 1.0),
// which Thomas Penzel of Philipps University Marburg provided and experts scored. Penzel, Moody, Mark,
// Goldberger and Peter, Computers in Cardiology 27:255 (2000); Goldberger et al., Circulation 101:e215 (2000).

export const INTERCEPT: number = -9.2499;

/** A row for each feature. The columns are its means over 3 and 11 minutes, each for windows of 120 and 300 s. */
// prettier-ignore
export const WEIGHTS: readonly (readonly number[])[] = [
  [-0.0599, -0.1260, -0.1621, -0.3799], // share of power at 0.003 to 0.01 Hz
  [ 0.0798, -0.1012,  0.4810, -0.0938], // share of power at 0.01 to 0.016 Hz
  [ 0.0314,  0.0973,  0.3216,  0.0211], // share of power at 0.016 to 0.024 Hz
  [ 0.1469,  0.1536,  0.2659, -0.3490], // share of power at 0.024 to 0.034 Hz
  [ 0.3105, -0.0326,  0.6801, -0.2105], // share of power at 0.034 to 0.05 Hz
  [ 0.2398,  0.3139,  0.5521, -0.0071], // share of power at 0.05 to 0.08 Hz
  [-0.1703,  0.0557, -1.1277, -0.8857], // share of power at 0.08 to 0.15 Hz
  [-0.0345, -0.0399, -0.0462, -0.0013], // share of power at 0.15 to 0.25 Hz
  [ 0.1257,  0.1747,  0.4702,  0.4343], // share of power at 0.25 to 0.4 Hz
  [ 0.6522,  0.1987,  0.3355, -0.1826], // power over the squared mean interval
  [-0.7434, -0.0252, -1.6834, -0.3336], // sharpness of the breathing peak
  [ 0.2096,  0.3036,  0.9494,  1.8732], // share of the changes in breathing depth that come in apnea cycles
  [70.0124, 26.7457, 30.1405, 22.6189], // sharpness of the peak of apnea cycles
];
