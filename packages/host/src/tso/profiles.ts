import type { HostSession } from '../mainframe';

/** What the PROFILE command shows and sets. */
export interface Profile {
  /** Goes before unquoted data set names; '' for NOPREFIX. */
  prefix: string;
  prompt: boolean;
  intercom: boolean;
  pause: boolean;
  /** Unset until the user chooses, which counts as MSGID. */
  msgid?: boolean;
  mode: boolean;
  wtpmsg: boolean;
  recover: boolean;
  varstorage: 'HIGH' | 'LOW';
}

const profileKey = (userid: string): string => `tso/profiles/${userid}`;

export async function loadProfile({ data, user: { userid } }: HostSession): Promise<Profile> {
  return (
    (await data.get<Profile>(profileKey(userid))) ?? {
      prefix: userid,
      prompt: true,
      intercom: true,
      pause: false,
      mode: false,
      wtpmsg: false,
      recover: false,
      varstorage: 'LOW',
    }
  );
}

export function saveProfile({ data, user }: HostSession, profile: Profile): Promise<void> {
  return data.put(profileKey(user.userid), profile);
}

export function forgetProfile({ data }: HostSession, userid: string): Promise<void> {
  return data.delete(profileKey(userid));
}
