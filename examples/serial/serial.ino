// Prints an Arduino Nano 33 BLE's motion as rows for `kinemark listen -`. It has not been tried on a board.
// For another board, change the library and keep the rows. The header gives the units, so nothing need be guessed.
#include <Arduino_LSM9DS1.h>

void setup() {
  Serial.begin(115200);
  while (!Serial) {}
  if (!IMU.begin()) {
    Serial.println("The motion sensor did not start.");
    while (true) {}
  }
  Serial.println("time (ms),acc_x (g),acc_y (g),acc_z (g),gyro_x (deg/s),gyro_y (deg/s),gyro_z (deg/s)");
}

void loop() {
  if (!IMU.accelerationAvailable() || !IMU.gyroscopeAvailable()) return;
  float values[6];
  IMU.readAcceleration(values[0], values[1], values[2]);
  IMU.readGyroscope(values[3], values[4], values[5]);
  Serial.print(millis());
  for (float value : values) {
    Serial.print(',');
    Serial.print(value, 3);
  }
  Serial.println();
}
