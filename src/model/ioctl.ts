import type { Ioctl } from './declared.ts';

const METHODS = ['METHOD_BUFFERED', 'METHOD_IN_DIRECT', 'METHOD_OUT_DIRECT', 'METHOD_NEITHER'];
const ACCESS = ['FILE_ANY_ACCESS', 'FILE_READ_ACCESS', 'FILE_WRITE_ACCESS', 'FILE_READ_ACCESS | FILE_WRITE_ACCESS'];

/** `deviceTypeName` is as passed to `CTL_CODE`, when that is one name: `FILE_DEVICE_DISK`. */
export type ControlCode = Record<keyof Ioctl, number> & { deviceTypeName?: string };

/** The reverse of `CTL_CODE`. */
export function ioctlParts(code: number): ControlCode {
  return { deviceType: code >>> 16, function: (code >>> 2) & 0xfff, method: code & 3, access: (code >>> 14) & 3 };
}

export function nameIoctlParts(parts: ControlCode): Ioctl {
  const { deviceType, deviceTypeName, method, access } = parts;
  return {
    deviceType: { value: deviceType, name: deviceTypeName },
    function: { value: parts.function },
    method: { value: method, name: METHODS[method] },
    access: { value: access, name: ACCESS[access] },
  };
}

export function splitIoctl(code: number, deviceTypeName?: string): Ioctl {
  return nameIoctlParts({ ...ioctlParts(code), deviceTypeName });
}
