/*
 * Stands in for Advapi32 where there is no Windows. The functions have the signatures in
 * Microsoft's reference, and append what they were given to the file CALLS.
 *
 * The source's name picks the behaviour: "unprivileged" may not write the registry, "installed" is
 * in it already, "restarted" finds its first handle stale, and "refused" can never write an event.
 * JNA reads errno here where it would call GetLastError.
 */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

typedef int BOOL;
typedef uint8_t BYTE;
typedef uint16_t WORD;
typedef uint32_t DWORD, REGSAM;
typedef int32_t LSTATUS;
typedef void *HANDLE, *HKEY, *PSID, *LPVOID, *LPSECURITY_ATTRIBUTES;
typedef wchar_t *LPWSTR;
typedef const wchar_t *LPCWSTR;

#define HKEY_LOCAL_MACHINE ((HKEY)(intptr_t)(int32_t)0x80000002)
#define OPEN_KEY ((HKEY)0x1234)
#define ERROR_FILE_NOT_FOUND 2
#define ERROR_ACCESS_DENIED 5
#define ERROR_INVALID_HANDLE 6
#define ERROR_INVALID_PARAMETER 87
#define REG_DWORD 4
#define MAX_STRING 31839

static int restarted;

#define NOTE(text, ...)                     \
  do {                                      \
    FILE *out = fopen(CALLS, "a");          \
    fprintf(out, __VA_ARGS__);              \
    finish_line(out, text);                 \
  } while (0)

/* Escapes all but printable ASCII. JNA widens each UTF-16 unit to one wchar_t. */
static void finish_line(FILE *out, LPCWSTR text) {
  for (; *text; text++) {
    fprintf(out, *text >= ' ' && *text < 0x7f ? "%c" : "<%04x>", (unsigned)*text);
  }
  fputc('\n', out);
  fclose(out);
}

LSTATUS RegOpenKeyExW(HKEY hKey, LPCWSTR lpSubKey, DWORD ulOptions, REGSAM samDesired,
                      HKEY *phkResult) {
  if (hKey != HKEY_LOCAL_MACHINE || ulOptions || samDesired != 0x20019 /* KEY_READ */) {
    return ERROR_INVALID_PARAMETER;
  }
  if (!wcsstr(lpSubKey, L"installed")) return ERROR_FILE_NOT_FOUND;
  *phkResult = OPEN_KEY;
  return 0;
}

LSTATUS RegCreateKeyExW(HKEY hKey, LPCWSTR lpSubKey, DWORD Reserved, LPWSTR lpClass,
                        DWORD dwOptions, REGSAM samDesired,
                        const LPSECURITY_ATTRIBUTES lpSecurityAttributes, HKEY *phkResult,
                        DWORD *lpdwDisposition) {
  if (hKey != HKEY_LOCAL_MACHINE || Reserved || lpClass || dwOptions || lpSecurityAttributes ||
      lpdwDisposition || samDesired != 0x0002 /* KEY_SET_VALUE */) {
    return ERROR_INVALID_PARAMETER;
  }
  if (wcsstr(lpSubKey, L"unprivileged")) return ERROR_ACCESS_DENIED;
  NOTE(lpSubKey, "create ");
  *phkResult = OPEN_KEY;
  return 0;
}

LSTATUS RegSetValueExW(HKEY hKey, LPCWSTR lpValueName, DWORD Reserved, DWORD dwType,
                       const BYTE *lpData, DWORD cbData) {
  if (hKey != OPEN_KEY || Reserved) return ERROR_INVALID_PARAMETER;
  if (dwType == REG_DWORD && cbData == sizeof(DWORD)) {
    NOTE(L"", "set %ls type=%u %u", lpValueName, dwType, *(const DWORD *)lpData);
  } else if (cbData == (wcslen((LPCWSTR)lpData) + 1) * sizeof(wchar_t)) {
    NOTE((LPCWSTR)lpData, "set %ls type=%u ", lpValueName, dwType);
  } else {
    return ERROR_INVALID_PARAMETER;
  }
  return 0;
}

LSTATUS RegCloseKey(HKEY hKey) {
  if (hKey != OPEN_KEY) return ERROR_INVALID_HANDLE;
  NOTE(L"", "close key");
  return 0;
}

HANDLE RegisterEventSourceW(LPCWSTR lpUNCServerName, LPCWSTR lpSourceName) {
  if (lpUNCServerName) return errno = ERROR_INVALID_PARAMETER, NULL;
  NOTE(lpSourceName, "register ");
  return wcsdup(lpSourceName);
}

BOOL DeregisterEventSource(HANDLE hEventLog) {
  NOTE((LPCWSTR)hEventLog, "deregister ");
  free(hEventLog);
  return 1;
}

BOOL ReportEventW(HANDLE hEventLog, WORD wType, WORD wCategory, DWORD dwEventID, PSID lpUserSid,
                  WORD wNumStrings, DWORD dwDataSize, LPCWSTR *lpStrings, LPVOID lpRawData) {
  if (lpUserSid || wNumStrings != 1 || dwDataSize || lpRawData ||
      wcslen(lpStrings[0]) > MAX_STRING) {
    return errno = ERROR_INVALID_PARAMETER, 0;
  }
  if (wcsstr(hEventLog, L"refused")) return errno = ERROR_ACCESS_DENIED, 0;
  if (wcsstr(hEventLog, L"restarted") && !restarted++) return errno = ERROR_INVALID_HANDLE, 0;
  NOTE(lpStrings[0], "event type=%u category=%u id=%u ", wType, wCategory, dwEventID);
  return 1;
}
