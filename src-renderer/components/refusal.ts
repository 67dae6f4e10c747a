import { useState } from "react";
import { messageOf } from "#shared/rf/problem";

type Try = (action: () => unknown) => Promise<void>;

/** For a failure that stays beside its controls until the next try, where a toast would pass. */
export function useRefusal(): [refusal: string | undefined, tryTo: Try] {
  const [refusal, setRefusal] = useState<string>();
  const tryTo: Try = async (action) => {
    setRefusal(undefined);
    try {
      await action();
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  return [refusal, tryTo];
}
